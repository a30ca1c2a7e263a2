#pragma once

#include "model/context.hpp"
#include "model/core.hpp"

namespace edmc {

/// Whether the points can provably move, other than rigidly, from a solution that is within 1e-9 of `layout`, as a
/// share of the longest bar. Bars that are no wider than `narrow`, in the same measure, keep their lengths.
[[nodiscard]] bool can_move(const Core& core, const Points& layout, double narrow, const Context& context);

}  // namespace edmc
