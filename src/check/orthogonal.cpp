#include "check/orthogonal.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "arithmetic/hull.hpp"
#include "check/arguments.hpp"
#include "check/known.hpp"

namespace edmc::check {
namespace {

// The rows of the Gram matrix about the first point span as many dimensions as the points do.
std::size_t clique_span(std::span<const Index> points, const ExactBars& bars, const Context& context) {
  const auto squared = [&](Index a, Index b) { return a == b ? Rational() : bars(a, b); };
  Hull hull;
  for (const Index a : points) {
    context.check();
    Row row;
    for (const Index b : points) row.push_back(squared(points[0], a) + squared(points[0], b) - squared(a, b));
    hull.add(row);
  }
  return hull.size() - 1;
}

// 2 (a - a0) . (b - b0) = |a - b0|^2 + |a0 - b|^2 - |a - b|^2 - |a0 - b0|^2.
void require_orthogonal(std::span<const Index> first, std::span<const Index> second, const ExactBars& bars) {
  for (const Index a : first) {
    for (const Index b : second) {
      require(bars(a, second[0]) + bars(first[0], b) == bars(a, b) + bars(first[0], second[0]),
              "two groups are not orthogonal");
    }
  }
}

}  // namespace

std::size_t least_span(const OrthogonalProof::Group& group, const ExactBars& bars, const Context& context) {
  const std::vector<Index>& points = group.points;
  require(points.size() >= 2, "a group has fewer than two points");
  if (!group.centre) return points.size() == 2 ? 1 : clique_span(points, bars, context);
  // A line meets a sphere in at most two points.
  const auto on_sphere = [&](Index point) { return bars(point, *group.centre) == bars(points[0], *group.centre); };
  require(points.size() == 3 && std::ranges::all_of(points, on_sphere), "a group is not three points on a sphere");
  return 2;
}

void refute(const Core& core, const OrthogonalProof& proof, const Context& context) {
  require(core.distinct, "the proof needs distinct points, and the question does not ask for them");
  const ExactBars bars(core, context);
  const Naming naming(core.points);
  std::size_t span = 0;
  for (auto group = proof.groups.begin(); group != proof.groups.end(); ++group) {
    context.check();
    const std::vector<Index> points = naming(group->points);  // In range, and none twice.
    span += least_span(*group, bars, context);
    for (auto earlier = proof.groups.begin(); earlier != group; ++earlier) {
      require_orthogonal(earlier->points, points, bars);
    }
  }
  require(std::cmp_greater(span, core.dimension), "the orthogonal groups fit the dimension");
}

}  // namespace edmc::check
