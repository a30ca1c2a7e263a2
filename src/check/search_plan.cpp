#include "check/search_plan.hpp"

#include <algorithm>

#include "check/rejection.hpp"

namespace edmc::check {
namespace {

// Half the binary exponent of the largest squared length.
int scale_of(const Core& core) {
  Rational largest = 0;
  for (const Bar& bar : core.bars) largest = std::max(largest, bar.squared.upper);
  if (largest.is_zero()) return 0;
  return (static_cast<int>(largest.numerator().bits()) - static_cast<int>(largest.denominator().bits())) / 2;
}

Plan::Tie tie_of(const Bar& bar, Index to, const Rational& unit) {
  const Interval squared((bar.squared.lower / unit).enclosure().lower, (bar.squared.upper / unit).enclosure().upper);
  return {to, {std::max(0.0, squared.lower), squared.upper}, true, bar.squared.is_exact()};
}

// Moves the ties of the support out of step.closing, which at first has all bars to earlier points.
void take_support(Plan::Step& step, std::span<const Index> support, std::span<const Index> position, Index now) {
  for (const Index point : support) {
    require(point < position.size() && position[point] < now, "a support is not an earlier point");
    const Index to = position[point];
    require(std::ranges::count(step.support, to, &Plan::Tie::to) == 0, "a support is repeated");
    const auto bar = std::ranges::find(step.closing, to, &Plan::Tie::to);
    if (bar == step.closing.end()) {
      step.support.push_back({to, {0, Interval::everything().upper}});
    } else {
      step.support.push_back(*bar);
      step.closing.erase(bar);
    }
  }
  require(support.empty() || step.support[0].is_bar, "the first support of a point is not a bar");
}

}  // namespace

std::vector<Plan::Tie> Plan::Step::bars() const {
  std::vector<Tie> all = closing;
  std::ranges::copy_if(support, std::back_inserter(all), &Tie::is_bar);
  return all;
}

Plan::Plan(const Core& core, std::span<const PlanStep> proposed, const Context& context) : scale(scale_of(core)) {
  require(core.points >= 2 && core.points <= most_points, "a search has too few or too many points");
  require(proposed.size() == core.points, "a plan does not list every point");
  axes = std::min<std::size_t>(core.dimension, core.points - 1);
  require(axes >= 1 && axes <= most_axes, "a search has too many dimensions");

  const Adjacency adjacency(core.points, core.bars);
  const Rational unit = Rational::power_of_two(2 * scale);
  std::vector<Index> position(core.points, core.points);
  std::size_t spanning = 0;  // Steps so far that are not flat.
  for (const PlanStep& given : proposed) {
    context.check();
    const auto now = static_cast<Index>(steps.size());
    require(given.point < core.points && position[given.point] == core.points, "a plan lists a point twice");
    require(given.flat ? !given.support.empty() && given.support.size() <= axes + 1
                       : given.support.size() == std::min(spanning, axes),
            "a support has the wrong size");
    Step step{given.point, given.flat         ? Kind::flat
                           : now == 0         ? Kind::origin
                           : spanning <= axes ? Kind::frame
                                              : Kind::mirror};
    for (const Arc& arc : adjacency[given.point]) {
      if (position[arc.to] < now) step.closing.push_back(tie_of(core.bars[arc.edge], position[arc.to], unit));
    }
    take_support(step, given.support, position, now);
    if (given.flat) {
      const auto weights = flat_weights(core, adjacency, given);
      if (!weights) throw Rejection("a point is not in the hull of its support");
      for (const Rational& weight : *weights) step.weights.push_back(weight.enclosure());
    } else {
      ++spanning;
    }
    position[given.point] = now;
    steps.push_back(std::move(step));
  }
}

// Gaussian elimination on the Gram matrix of the vectors from the first support to the others and, last, to the point.
// The pivots are squared heights.
std::optional<std::vector<Rational>> flat_weights(const Core& core, const Adjacency& adjacency, const PlanStep& step) {
  std::vector<Index> points = step.support;
  points.push_back(step.point);
  const std::size_t last = points.size() - 1;
  std::vector squared(last + 1, std::vector<Rational>(last + 1));
  for (std::size_t i = 1; i <= last; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const auto edge = adjacency.find(points[i], points[j]);
      if (!edge || !core.bars[*edge].squared.is_exact()) return std::nullopt;
      squared[i][j] = squared[j][i] = core.bars[*edge].squared.lower;
    }
  }
  auto gram = squared;
  for (std::size_t i = 1; i <= last; ++i) {
    for (std::size_t j = 1; j <= last; ++j) gram[i][j] = (squared[0][i] + squared[0][j] - squared[i][j]) / 2;
  }
  for (std::size_t k = 1; k < last; ++k) {
    if (gram[k][k].sign() <= 0) return std::nullopt;
    for (std::size_t i = 1; i <= last; ++i) {
      const Rational factor = gram[i][k] / gram[k][k];
      for (std::size_t j = k; i != k && j <= last; ++j) gram[i][j] -= factor * gram[k][j];
    }
  }
  if (!gram[last][last].is_zero()) return std::nullopt;
  std::vector<Rational> weights{1};
  for (std::size_t k = 1; k < last; ++k) {
    weights.push_back(gram[k][last] / gram[k][k]);
    weights[0] -= weights[k];
  }
  return weights;
}

}  // namespace edmc::check
