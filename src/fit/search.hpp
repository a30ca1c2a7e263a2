#pragma once

#include "fit/piece.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

struct SearchPlan {
  /// Whether the layout passed in is a start worth keeping, and not only the positions of the fixed points.
  bool warm = false;
  /// Scales the effort beyond the first start. With 0 there is one start.
  double patience = 1;
  /// Without it, the first start is left as it comes, untouched by least squares.
  bool descend = true;
};

/// Looks for the layout of least cost, each independent piece on its own, and returns whether it converged on what it
/// found. Groups that no spring ties to a fixed point may overlap. Throws Stopped, leaving the best layout so far.
/// The springs are changed meanwhile, and put back.
bool search(Springs& springs, Points& layout, SearchPlan plan, Random& random, Meter& meter);

/// Descends to the last digits that matter, and returns whether it converged.
bool finish(const Springs& springs, Points& layout, Meter& meter);

}  // namespace edmc::fitting
