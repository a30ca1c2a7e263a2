#include "fit/assessment.hpp"

#include <fmt/core.h>

#include "fit/doubts.hpp"
#include "fit/statistics.hpp"
#include "fit/uncertainty.hpp"
#include "numeric/determinacy.hpp"
#include "numeric/refiner.hpp"

namespace edmc::fitting {
namespace {

/// With fewer, Student's t is so wide that most gross errors pass it.
constexpr double few_to_spare = 5;

Marks undetermined_rows(const Springs& springs, const Points& layout, const Context& context) {
  Marks marks(springs.points);
  for (const Index row : undetermined_points(network_of(springs, layout, context), layout, context)) marks[row] = 1;
  return marks;
}

/// More springs than coordinates: a quick sign that spare_springs() is at least 1.
bool has_spare_springs(const Fitted& fitted) {
  return fitted.springs.list.size() > fitted.springs.moving * fitted.layout.dimension();
}

/// The readings beyond those that it takes to fix the layout.
double spare_springs(const Fitted& fitted, const FitResult& result) {
  const Springs& springs = fitted.springs;
  const std::size_t d = fitted.layout.dimension();
  // A point with few springs uses up no more than it has, and each part has its own rigid motions.
  std::vector<Index> degree(springs.points), placed(result.parts);
  for (const Spring& spring : springs.list) ++degree[spring.a], ++degree[spring.b];
  double used = 0;
  for (const bool few_springs : {false, true}) {
    for (Index row = springs.points; row-- > 0;) {
      if (few_springs != (row < springs.moving && degree[row] < d)) continue;
      const std::size_t earlier = placed[result.part_of[fitted.readings.origins.point[row]]]++;
      if (row < springs.moving) used += std::min<std::size_t>({earlier, d, degree[row]});
    }
  }
  return springs.list.size() - used;
}

/// The variance of a spring of weight 1: as stated, unless the residuals contradict that; else as they show it.
double unit_variance(const Fitted& fitted, FitResult& result, const Context& context) {
  // Readings of one pair often share an error, so their scatter counts only where the network itself checks nothing.
  double spare = spare_springs(fitted, result), cost = measure(fitted.springs, fitted.layout, context).cost;
  const double stated = fitted.readings.stated_variance();
  if (spare < 1) {
    spare =
        static_cast<double>(fitted.readings.springs.list.size() - result.outliers.size() - fitted.springs.list.size());
    cost = result.cost * stated;
  }
  if (fitted.problem.sd.empty()) {
    if (spare >= 1) return std::max(cost / spare, 1e-32);
    if (!fitted.springs.list.empty()) {
      result.notes.emplace_back(
          "No reading is to spare, so a wrong one would not show, and standard deviations count only the rounding of "
          "the values.");
    }
    return std::max(fitted.noise.least_variance, 1e-32);
  }
  // Values that fit to their last digit are a plan and not measurements, and say nothing against the stated errors.
  if (spare < 1 || cost <= 3 * spare * fitted.noise.least_variance) return stated;
  const double ratio = cost / spare / stated;
  const bool far_smaller = ratio * spare < std::pow(1e-3, 2 / spare);  // The tail that the score is too rough for.
  if (std::abs(chi_square_score(ratio, spare)) < 3.3 && !far_smaller) return stated;
  if (ratio < 0.8 || ratio > 1.25) {
    result.notes.push_back(
        fmt::format("The residuals are {:.3g} times as large as the given sd or weights imply. The standard deviations "
                    "of the points are scaled to match.",
                    std::sqrt(ratio)));
  }
  return cost / spare;
}

}  // namespace

void assess(const Fitted& fitted, FitResult& result, Random& random, Meter& meter) {
  const std::vector<Index>& point_of = fitted.readings.origins.point;
  meter.context().describe("looking for points that can flip or move");
  const std::size_t points = point_of.size();
  const bool one_clique = 2 * result.distances == points * (points - 1) && result.outliers.empty() &&
                          fitted.readings.anchors.empty() && fitted.problem.upper.empty();
  const Marks undetermined =
      one_clique ? Marks(points) : undetermined_rows(fitted.springs, fitted.layout, meter.context());
  for (Index row = 0; row < undetermined.size(); ++row) {
    if (undetermined[row]) result.undetermined.push_back(point_of[row]);
  }
  std::ranges::sort(result.undetermined);
  note_doubtful_blame(fitted, result);
  note_doubtful_anchors(fitted, result);
  if (fitted.options.robust && result.outliers.empty() && spare_springs(fitted, result) < few_to_spare)
    note_suspects(fitted, result, meter);
  if (!fitted.options.standard_deviations && fitted.problem.sd.empty() && has_spare_springs(fitted)) return;
  const double variance = unit_variance(fitted, result, meter.context());
  if (!fitted.options.standard_deviations) return;

  meter.context().describe("estimating standard deviations");
  const Uncertainty uncertainty = propagate(fitted.springs, fitted.layout, undetermined, variance, random, meter);
  result.point_sd.resize(point_of.size());
  for (Index row = 0; row < point_of.size(); ++row)
    result.point_sd[point_of[row]] = uncertainty.point_sd[row] * fitted.readings.unit;
  if (uncertainty.samples > 0 && uncertainty.samples < 100) {
    result.notes.push_back(fmt::format("The standard deviations of the points are estimates, good to about {:.0f}%.",
                                       100 / std::sqrt(3.0 * uncertainty.samples)));
  }
}

}  // namespace edmc::fitting
