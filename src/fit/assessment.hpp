#pragma once

#include "fit/readings.hpp"
#include "fit/screening.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

/// A finished fit, in the units of its readings.
struct Fitted {
  const Problem& problem;
  const FitOptions& options;
  const Readings& readings;
  /// The readings that were kept, with those of one pair merged.
  const Springs& springs;
  const Points& layout;
  NoiseModel noise;
};

/// Adds how far a fit can be trusted to a result that has its residuals: the undetermined points, the standard
/// deviations, and notes. Throws Stopped.
void assess(const Fitted& fitted, FitResult& result, Random& random, Meter& meter);

}  // namespace edmc::fitting
