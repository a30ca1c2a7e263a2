#pragma once

#include "fit/piece.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

/// A first layout of a connected network, from the shortest paths to a few points spread over it. It is right in the
/// large where the network is convex. Its fixed points are treated like the others.
[[nodiscard]] Points landmark_layout(const Springs& springs, std::size_t dimension, Random& random, Meter& meter);

/// Takes the moving points of `layout` from a shape, moved as near as can be to the fixed ones.
void adopt_shape(const Springs& springs, Points shape, Points& layout);

}  // namespace edmc::fitting
