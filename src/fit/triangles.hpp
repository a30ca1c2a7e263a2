#pragma once

#include "fit/piece.hpp"

namespace edmc::fitting {

/// The springs that their triangles do not bear out: they break the triangle inequality in most, or lie in far fewer
/// than usual. A wrong label or a reading much too short does that, and would be a short cut for the shortest paths.
/// It needs no layout, and errs on the side of marking too many.
[[nodiscard]] Marks unsupported_springs(const Springs& springs, Meter& meter);

}  // namespace edmc::fitting
