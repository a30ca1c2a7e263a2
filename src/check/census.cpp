// Every solution is in a region, up to a mirror image, and each region holds one shape at most. As many different
// shapes exist as there are regions. So each region holds exactly one, which is the one that its placement proves.
#include "check/census.hpp"

#include <algorithm>
#include <cmath>

#include "check/placement.hpp"
#include "check/rejection.hpp"
#include "check/search.hpp"
#include "check/singular_value.hpp"

namespace edmc::check {
namespace {

void check_form(const Plan& plan, std::span<const Region> regions) {
  require(regions.size() <= most_regions, "a census has too many regions");
  for (const Region& region : regions) {
    require(region.centre.size() == plan.steps.size() * plan.axes, "a region does not have one row for each point");
    require(region.radius >= 0 && region.radius <= 1, "a region has a bad radius");
    for (const double value : region.centre) require(std::abs(value) <= 1e6, "a region has a bad centre");
  }
}

Interval side_of(const Region& region, std::size_t k) {
  return region.centre[k] + Interval(-region.radius, region.radius);
}

// Whether the box, with its last axis times `sign`, is inside the region.
bool contains(const Region& region, std::span<const Interval> box, std::size_t axes, double sign) {
  for (std::size_t k = 0; k < box.size(); ++k) {
    const double centre = k % axes + 1 == axes ? sign * region.centre[k] : region.centre[k];
    if (!((box[k] - centre).magnitude() <= region.radius)) return false;
  }
  return true;
}

void add_bar(Core& core, Index a, Index b, const Range& range) {
  for (Bar& bar : core.bars) {
    if (std::minmax(bar.a, bar.b) != std::minmax(a, b)) continue;
    bar.squared.intersect(range);
    require(bar.squared.lower <= bar.squared.upper, "a region does not meet a bar");
    return;
  }
  core.bars.push_back({a, b, range});
}

}  // namespace

Interval squared_distance_in(const Plan& plan, const Region& region, Pair steps) {
  Interval sum;
  for (std::size_t axis = 0; axis < plan.axes; ++axis) {
    sum += square(side_of(region, steps.a * plan.axes + axis) - side_of(region, steps.b * plan.axes + axis));
  }
  return meet(sum, {0, sum.upper});
}

// A flat shape moves by the root of a change in its lengths.
double cluster_radius(const Plan& plan) {
  double widest = 0;
  for (const Plan::Step& step : plan.steps) {
    for (const Plan::Tie& tie : step.bars()) widest = std::max(widest, tie.is_exact ? 0 : sqrt(tie.squared).width());
  }
  return std::min(0.125, 8 * std::sqrt(widest));
}

// The equations are quadratic, so two solutions x and y have J(m) (x - y) = 0 at their midpoint m, and it is enough
// that J has independent columns all over the region. The row of a bar is its edge vector at one end, and the opposite
// at the other. Those vectors are within 2 r sqrt(axes) of their values at the centre, and the incidence matrix has a
// squared norm of at most twice the largest degree: so |J(m) - J(centre)|^2 <= 8 r^2 axes degree.
bool has_one_solution_at_most(const Plan& plan, const Region& region, const Context& context) {
  const std::size_t axes = plan.axes;
  std::vector<IntervalRow> columns(region.centre.size());
  std::vector<std::size_t> degree(plan.steps.size());
  std::size_t rows = 0;
  for (std::size_t k = 0; k < plan.steps.size(); ++k) {
    const Plan::Step& step = plan.steps[k];
    for (const Plan::Tie& tie : step.bars()) {
      if (!tie.is_exact) continue;
      for (std::size_t axis = 0; axis < axes; ++axis) {
        const Interval edge = Interval(region.centre[k * axes + axis]) - region.centre[tie.to * axes + axis];
        columns[k * axes + axis].push_back({rows, edge});
        columns[tie.to * axes + axis].push_back({rows, -edge});
      }
      ++rows, ++degree[k], ++degree[tie.to];
    }
    // The bars of a flat point do not hold it to first order, but they imply linear equations that do.
    for (std::size_t axis = 0; step.kind == Plan::Kind::flat && axis < axes; ++axis, ++rows) {
      columns[k * axes + axis].push_back({rows, -1.0});
      for (std::size_t j = 0; j < step.support.size(); ++j) {
        columns[step.support[j].to * axes + axis].push_back({rows, step.weights[j]});
      }
    }
  }
  // The frame fixes some coordinates at 0, and they are no unknowns.
  std::vector<IntervalRow> unknowns;
  for (std::size_t k = 1; k < plan.steps.size(); ++k) {
    const std::size_t count = plan.steps[k].kind == Plan::Kind::frame ? plan.steps[k].support.size() : axes;
    for (std::size_t axis = 0; axis < count; ++axis) unknowns.push_back(std::move(columns[k * axes + axis]));
  }
  const Interval change = square(Interval(region.radius)) * static_cast<double>(8 * axes * std::ranges::max(degree));
  return change.upper < smallest_squared_singular_value(unknowns, rows, context);
}

void check_shapes(const Core& core, const Plan& plan, std::span<const Region> regions, std::span<const Pair> probes,
                  const Context& context) {
  check_form(plan, regions);
  require(probes.size() <= most_probes, "a census has too many probes");
  for (const auto [a, b] : probes) require(a != b && a < core.points && b < core.points, "a probe is not two steps");
  const Rational unit = Rational::power_of_two(2 * plan.scale);
  std::vector<std::vector<Interval>> readings;
  for (const Region& region : regions) {
    context.check();
    Core narrowed = core;
    std::vector<Interval> reading;
    for (const Pair probe : probes) {
      const Interval squared = reading.emplace_back(squared_distance_in(plan, region, probe));
      add_bar(narrowed, plan.steps[probe.a].point, plan.steps[probe.b].point,
              {Rational::from_double(squared.lower) * unit, Rational::from_double(squared.upper) * unit});
    }
    for (const std::vector<Interval>& other : readings) {
      require(!std::ranges::equal(reading, other, overlap), "no probe tells two regions apart");
    }
    readings.push_back(std::move(reading));
    if (region.coincident) {
      const auto [a, b] = *region.coincident;
      require(core.distinct && a != b && a < core.points && b < core.points, "a shape is left out for no reason");
      add_bar(narrowed, a, b, {0, 0});
      narrowed.distinct = false;
    }
    check_placement(narrowed, region.placement, context);
  }
}

std::size_t check_census(const Core& core, const Census& census, const Context& context) {
  const Plan plan(core, census.search.plan, context);
  check_shapes(core, plan, census.regions, census.probes, context);
  const double cluster = cluster_radius(plan);
  for (const Region& region : census.regions) {
    const bool is_cluster = region.radius < cluster && !region.coincident;
    require(is_cluster || has_one_solution_at_most(plan, region, context), "a region may hold two shapes");
  }
  const auto keep = [&](const Cell& cell) {
    const std::vector<Interval> box = cell.box();
    const auto holds = [&](const Region& region) {
      return contains(region, box, plan.axes, 1) || contains(region, box, plan.axes, -1);
    };
    require(std::ranges::any_of(census.regions, holds), "a leaf of a census is in no region");
  };
  replay(plan, census.search.tree, keep, context);
  return std::ranges::count_if(census.regions, [](const Region& region) { return !region.coincident; });
}

}  // namespace edmc::check
