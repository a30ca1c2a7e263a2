#pragma once

#include "model/context.hpp"
#include "numeric/network.hpp"

namespace edmc {

struct RefineOptions {
  int iterations = 200;
  /// Stop once a step lowers the cost by less than this share of it.
  double relative_gain = 1e-9;
  /// Stop once no length is further than this from its interval.
  double good_enough = 0;
};

struct Refinement {
  double cost = 0;
  /// The furthest that a length is from its interval.
  double largest_error = 0;
  bool converged = false;
  Work work = 0;
};

/// Descends from `layout` to a local minimum of the sum of weight * (distance of the length from its interval)^2.
/// Anchors keep the rows that they have in `layout`, which may have more columns than the network's dimension.
/// Returns early, with the best layout so far, once the context is stopped.
Refinement refine(const Network& network, Points& layout, const RefineOptions& options, const Context& context);

}  // namespace edmc
