#pragma once

#include <vector>

#include "fit/piece.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

struct Uncertainty {
  /// For each point, the root of its expected squared error; infinite where no spring holds it to first order.
  std::vector<double> point_sd;
  /// The number of simulated sets of errors that it comes from, or 0 if it is exact.
  int samples = 0;
};

/// Propagates errors of `variance` / weight in the springs to the points. Errors are against the fixed points or, with
/// none, after the rigid motion that best fits the points that are not `undetermined`. Throws Stopped.
[[nodiscard]] Uncertainty propagate(const Springs& springs, const Points& layout, const Marks& undetermined,
                                    double variance, Random& random, Meter& meter);

}  // namespace edmc::fitting
