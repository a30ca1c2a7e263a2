#pragma once

#include <vector>

#include "model/large_pages.hpp"
#include "model/pair.hpp"

namespace edmc {

/// A plain length that is to lie in [lower, upper]. The two are equal for a single value.
struct Link {
  Index a = 0, b = 0;
  double lower = 0, upper = 0;
};

/// A problem in floating point, as the numeric core sees it. Links join different points, and may repeat a pair.
/// Lengths may have any scale from 1e-150 to 1e150.
struct Network {
  Index points = 0;
  int dimension = 2;
  BulkVector<Link> links;
  /// Empty for all 1, or 1 / sd^2 for each link.
  std::vector<double> weights;
  /// Points that do not move, and one row of `anchor_positions` for each. Callers keep them near the origin.
  std::vector<Index> anchors;
  Points anchor_positions;
};

}  // namespace edmc
