#pragma once

#include "check/known.hpp"
#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/refutation.hpp"

namespace edmc::check {

/// Returns if the refutation proves that the constraints have no solution, and else throws Rejection.
void check_refutation(const Constraints& constraints, const Refutation& refutation, const Naming& naming,
                      const Context& context);

}  // namespace edmc::check
