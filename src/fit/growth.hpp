#pragma once

#include "fit/piece.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

/// Places the unmarked points one by one from the marked ones, relaxing the layout as it grows, so that noise does not
/// build up. It follows any shape, however far from convex. `caprice` is the chance that a choice between mirror
/// images that fit alike is left to a coin. The fixed points have to be marked.
void grow(const Springs& springs, Points& layout, const Marks& placed, double caprice, Random& random, Meter& meter);

/// The same from a small patch about a random point, for a network with no fixed points.
void grow_from_seed(const Springs& springs, Points& layout, double caprice, Random& random, Meter& meter);

}  // namespace edmc::fitting
