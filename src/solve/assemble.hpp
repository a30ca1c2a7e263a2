#pragma once

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/placement.hpp"

namespace edmc {

/// The coordinates of a placement in floating point, on no more axes than its pieces have. With anchors it has all
/// axes, and is relative to the first anchor.
[[nodiscard]] Points assemble(const Constraints& constraints, const Placement& placement, const Context& context);

/// A layout as the user gets it: with all axes, in the frame of the anchors or else in the standard pose.
[[nodiscard]] Points presented(const Constraints& constraints, Points layout);

}  // namespace edmc
