#pragma once

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "model/core.hpp"

namespace edmc::testing {

inline void join(Core& core, Index a, Index b, const Rational& squared) {
  core.points = std::max({core.points, a + 1, b + 1});
  core.bars.push_back({a, b, {squared, squared}});
}

inline Core unit_graph(int dimension, const std::vector<Pair>& edges) {
  Core core{0, dimension, true};
  for (const auto [a, b] : edges) join(core, a, b, 1);
  return core;
}

/// Unit bars between all points of different parts.
inline Core multipartite(int dimension, std::initializer_list<Index> parts) {
  std::vector<Pair> edges;
  Index start = 0;
  for (const Index size : parts) {
    for (Index b = start; b < start + size; ++b) {
      for (Index a = 0; a < start; ++a) edges.push_back({a, b});
    }
    start += size;
  }
  return unit_graph(dimension, edges);
}

/// A ring of regular simplices about a common face: a wheel, in the plane.
inline Core simplex_ring(int dimension, Index length) {
  std::vector<Pair> edges;
  for (Index a = 0; a < length; ++a) edges.push_back({a, (a + 1) % length});
  for (Index b = length; b < length + dimension - 1; ++b) {
    for (Index a = 0; a < b; ++a) edges.push_back({a, b});
  }
  return unit_graph(dimension, edges);
}

/// The four graphs from the list of Globus and Parshall (arXiv:1905.07829) for which triangles and rhombi of points
/// are not enough. Each is a unit-distance graph without any one of its edges.
inline std::vector<Core> hard_minimal_graphs() {
  // clang-format off
  return {
      // A path that is taut.
      unit_graph(2, {{0, 3}, {0, 5}, {1, 4}, {1, 6}, {1, 7}, {1, 8}, {2, 5}, {2, 6}, {2, 8}, {3, 7}, {4, 6}, {4, 7},
                     {5, 8}, {6, 8}}),
      // Two paths that are taut together.
      unit_graph(2, {{0, 4}, {0, 5}, {0, 8}, {1, 4}, {1, 7}, {2, 5}, {2, 6}, {3, 6}, {3, 7}, {3, 8}, {4, 6}, {4, 8},
                     {5, 7}, {5, 8}}),
      // A rhombus with a corner that is no point of the graph.
      unit_graph(2, {{0, 3}, {0, 6}, {0, 8}, {1, 4}, {1, 6}, {1, 8}, {2, 5}, {2, 6}, {2, 7}, {3, 7}, {3, 8}, {4, 7},
                     {4, 8}, {5, 8}}),
      // Three paths that cannot all reach.
      unit_graph(2, {{0, 3}, {0, 4}, {0, 6}, {0, 8}, {1, 4}, {1, 5}, {1, 7}, {2, 5}, {2, 6}, {2, 8}, {3, 7}, {3, 8},
                     {4, 6}, {5, 7}, {6, 8}})};
  // clang-format on
}

}  // namespace edmc::testing
