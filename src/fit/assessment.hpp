#pragma once

#include "fit/fitted.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

/// Adds how far a fit can be trusted to a result that has its residuals: the undetermined points, the standard
/// deviations, and notes. Throws Stopped.
void assess(const Fitted& fitted, FitResult& result, Random& random, Meter& meter);

}  // namespace edmc::fitting
