#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.hpp"
#include "model/context.hpp"
#include "model/random.hpp"
#include "support/instances.hpp"

namespace edmc::testing {

constexpr Work ample = 100'000'000;

inline Graph random_graph(Index size, double density, Random& random) {
  return {size, random_pairs(size, density, random)};
}

/// Of any density, with 1 to `most` vertices.
inline Graph tiny_graph(Index most, std::uint64_t seed) {
  Random random(seed);
  const auto size = static_cast<Index>(random.between(1, most));
  return random_graph(size, random.uniform(), random);
}

inline Graph cycle(Index size) {
  std::vector<Pair> edges;
  for (Index k = 0; k < size; ++k) edges.push_back({k, (k + 1) % size});
  return {size, edges};
}

/// The neighbours of each vertex, as bits.
inline std::vector<unsigned> masks_of(const Graph& graph) {
  std::vector<unsigned> masks(graph.size());
  for (const Pair edge : graph.edges()) masks[edge.a] |= 1U << edge.b, masks[edge.b] |= 1U << edge.a;
  return masks;
}

}  // namespace edmc::testing
