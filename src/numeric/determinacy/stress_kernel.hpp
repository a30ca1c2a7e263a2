#pragma once

#include <span>
#include <vector>

#include "model/pair.hpp"

// The stress-matrix test of generic global rigidity, point by point. Each takes time cubic in the size of the graph.
namespace edmc {

/// Of the points below `moving`, those that have one position once the others are fixed, for generic positions.
[[nodiscard]] std::vector<Index> generically_held(Index points, Index moving, std::span<const Pair> edges,
                                                  int dimension);

/// The largest set of more than d + 1 points that is found to have one shape, for generic positions. Empty if none is.
[[nodiscard]] std::vector<Index> generically_one_shape(Index points, std::span<const Pair> edges, int dimension);

}  // namespace edmc
