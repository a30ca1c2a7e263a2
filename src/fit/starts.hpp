#pragma once

#include "fit/piece.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

enum class Start : std::uint8_t {
  /// From shortest paths: cheap, and right unless the shape has bays or narrow arms.
  landmarks,
  /// Point by point: follows any shape, unless the noise is high or the springs are few.
  growth,
  /// The layout at hand, let out into one more dimension and pressed flat again.
  lift,
  /// By the search that `solve` uses, within a few times the usual residual of the layout at hand. It tries out the
  /// mirror choices of a sparse network, where the noise is low.
  mirrors,
  /// At random.
  scatter
};

/// Replaces the moving points of a connected network by a start, ready for a descent. The springs are changed
/// meanwhile, and put back.
void make_start(Start start, Springs& springs, Points& layout, Random& random, Meter& meter);

}  // namespace edmc::fitting
