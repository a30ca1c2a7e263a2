#include "search/planted.hpp"

#include <algorithm>

namespace edmc::testing {

Pairs connected_graph(Index points, double density, Random& random) {
  Pairs graph;
  for (Index b = 1; b < points; ++b) {
    const std::uint64_t parent = random.below(b);
    for (Index a = 0; a < b; ++a) {
      if (a == parent || random.uniform() < density) graph.push_back({a, b});
    }
  }
  return graph;
}

Pairs chain(Index points, Index reach) {
  Pairs graph;
  for (Index b = 1; b < points; ++b) {
    for (Index back = 1; back <= std::min(b, reach); ++back) graph.push_back({b - back, b});
  }
  return graph;
}

Core planted_core(const GridPoints& points, const Pairs& graph) {
  Core core{static_cast<Index>(points.size()), static_cast<int>(points[0].size())};
  for (const auto [a, b] : graph) {
    Rational squared;
    for (int axis = 0; axis < core.dimension; ++axis) squared += square(Rational(points[a][axis] - points[b][axis]));
    core.bars.push_back({a, b, {squared, squared}});
  }
  return core;
}

Core widened(Core core, const Rational& room, Random& random) {
  for (Bar& bar : core.bars) {
    bar.squared.lower = std::max(Rational(0), bar.squared.lower - room * Rational(random.between(0, 2), 2));
    bar.squared.upper += room * Rational(random.between(0, 2), 2);
  }
  return core;
}

Points layout_of(const GridPoints& points) {
  Points layout(points.size(), points[0].size());
  for (std::size_t k = 0; k < points.size(); ++k) std::ranges::copy(points[k], layout[k].begin());
  return layout;
}

IntervalSearch::Step search(const Core& core, Work work, const Context& context) {
  return IntervalSearch(core, context).advance(work);
}

}  // namespace edmc::testing
