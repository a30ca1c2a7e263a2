#include "solve/advice.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engines/network_of.hpp"
#include "numeric/layout_search.hpp"
#include "numeric/refine.hpp"
#include "solve/assemble.hpp"
#include "solve/decider.hpp"

namespace edmc {
namespace {

/// Above these numbers of distances, a fit and a second question are not cheap.
constexpr std::size_t most_fitted = 200'000, most_asked_again = 30'000;

NearestFit measured(const Constraints& constraints, Points layout) {
  const Problem& problem = constraints.problem();
  NearestFit fit;
  std::vector<double> errors;
  for (std::size_t k = 0; k < problem.distances.size(); ++k) {
    const auto& [a, b, lower] = problem.distances[k];
    const double value = std::pow(layout.distance(a, b), problem.squared ? 2 : 1);
    errors.push_back(std::max(
        {lower.to_double() - value, value - (problem.upper.empty() ? lower : problem.upper[k]).to_double(), 0.0}));
    fit.largest_error = std::max(fit.largest_error, errors.back());
  }
  for (const double error : errors) fit.rms_error += error > 0 ? std::pow(error / fit.largest_error, 2) : 0;
  fit.rms_error = fit.largest_error * std::sqrt(fit.rms_error / static_cast<double>(errors.size()));
  fit.points = presented(constraints, std::move(layout));
  return fit;
}

bool is_quickly_yes(const Constraints& constraints, const Question& question, const Context& context) {
  if (constraints.size() > most_asked_again || !question.anchors.empty()) return false;
  try {
    const Constraints other(constraints.problem(), question, &context);
    const std::optional<Decision> decision = Decider(other, {}, context).run(2 * first_turn);
    return decision && decision->is_yes();
  } catch (const Stopped&) {
    return false;
  }
}

/// Rounded up to two digits.
double rounded_up(double value) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
  return std::ceil(value * 1.02 / unit) * unit;
}

}  // namespace

std::optional<NearestFit> nearest_fit(const Constraints& constraints, std::optional<Points> start,
                                      const Context& context) {
  if (constraints.problem().distances.empty()) return std::nullopt;
  if (constraints.size() <= most_fitted) {
    try {
      Question as_written = constraints.question();
      as_written.tolerance = {};
      const Network network = network_of(Constraints(constraints.problem(), as_written), context);
      if (!start) {
        LayoutSearch search(network, {.slack = 1e-12 * length_scale(network)}, context);
        start = search.advance(brief_search(constraints, 5 * first_turn));
        if (!start) start = search.best();
      }
      if (start)
        refine(network, *start, {.iterations = constraints.size() < 5000 ? 50 : 5, .relative_gain = 1e-4}, context);
    } catch (const Stopped&) {
      // The start is as near as it gets.
    }
  }
  if (!start) return std::nullopt;
  return measured(constraints, std::move(*start));
}

std::vector<std::string> advice_for(const Constraints& constraints, const std::optional<NearestFit>& nearest,
                                    const Reach& reach, const Context& context) {
  std::vector<std::string> advice;
  const Question& asked = constraints.question();
  Question squared = asked, higher = asked, coincident = asked;
  squared.squared = true, coincident.distinct = false, higher.dimension = reach.fits_in.value_or(asked.dimension + 1);
  if (!asked.squared && is_quickly_yes(constraints, squared, context)) {
    advice.emplace_back("If these are squared distances, add --squared: the answer is then yes.");
  }
  if (asked.distinct && is_quickly_yes(constraints, coincident, context)) {
    advice.emplace_back("Without --distinct the answer is yes.");
  }
  if (!reach.holds_in_all && is_quickly_yes(constraints, higher, context)) {
    advice.push_back(fmt::format("With -d {} the answer is yes.", higher.dimension));
  } else if (reach.fits_in && asked.anchors.empty()) {
    advice.push_back(fmt::format("The points of this conflict fit in {0} dimensions: try -d {0}.", *reach.fits_in));
  }
  double largest = 0;
  for (const Distance& distance : constraints.problem().distances)
    largest = std::max(largest, distance.value.to_double());
  if (nearest && nearest->largest_error > largest_tolerance(constraints.problem(), asked.tolerance) &&
      nearest->largest_error < largest / 5) {
    const double tolerance = rounded_up(std::max(nearest->largest_error, 1e-12 * largest));
    advice.push_back(fmt::format("If the values can be as far off as in that fit, try --tolerance {:.6g}.", tolerance));
  }
  if (advice.empty())
    advice.emplace_back("If these are measurements, `fit --robust` finds the best layout and names bad readings.");
  return advice;
}

}  // namespace edmc
