#pragma once

#include <algorithm>

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "numeric/network.hpp"

namespace edmc {

/// The constraints in floating point, with each interval rounded inwards, in as many dimensions as can matter.
/// Anchors are fixed points, relative to the first, and need no links between them.
[[nodiscard]] Network network_of(const Constraints& constraints, const Context& context);

/// The longest length that is asked for, or 1 if all may be 0.
[[nodiscard]] double length_scale(const Network& network);

/// How far the length of a link in a layout is from its interval.
[[nodiscard]] inline double error_of(const Link& link, const Points& layout) {
  const double length = layout.distance(link.a, link.b);
  return std::max({link.lower - length, length - link.upper, 0.0});
}

}  // namespace edmc
