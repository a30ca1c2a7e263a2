#pragma once

#include "check/known.hpp"
#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/placement.hpp"

namespace edmc::check {

/// Returns if the placement proves that the constraints have a solution, and else throws Rejection.
void check_placement(const Constraints& constraints, const Placement& placement, const Naming& naming,
                     const Context& context);
void check_placement(const Core& core, const Placement& placement, const Context& context);

}  // namespace edmc::check
