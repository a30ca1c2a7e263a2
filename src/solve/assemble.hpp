#pragma once

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/placement.hpp"
#include "numeric/network.hpp"

namespace edmc {

/// The layout with axes of zeros added, or its last axes dropped.
[[nodiscard]] Points with_axes(const Points& layout, std::size_t axes);

/// The coordinates of a placement in floating point, on no more axes than its pieces have. With anchors it has all
/// axes, and is relative to the first anchor.
[[nodiscard]] Points assemble(const Constraints& constraints, const Placement& placement);

/// Whether assembling it can cost more than rounding does. A descent wins the digits back.
[[nodiscard]] bool may_lose_digits(const Placement& placement);
void regain_digits(const Network& network, Points& layout, const Context& context);

/// A layout as the user gets it: with all axes, in the frame of the anchors or else in the standard pose.
[[nodiscard]] Points presented(const Constraints& constraints, Points layout);

}  // namespace edmc
