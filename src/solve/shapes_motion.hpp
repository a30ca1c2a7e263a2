#pragma once

#include <optional>

#include "model/context.hpp"
#include "model/core.hpp"

namespace edmc {

/// Whether the points can provably move, other than rigidly, from a solution that is within 1e-9 of `layout`, as a
/// share of the longest bar. Bars that are no wider than `narrow`, in the same measure, keep their lengths.
[[nodiscard]] bool can_move(const Core& core, const Points& layout, double narrow, const Context& context);

struct MergedCore {
  Core core;
  Points layout;
};

/// The core with one point for each place in the layout, if some points share one. Its solutions are solutions of the
/// original, and it can be regular where that is not.
[[nodiscard]] std::optional<MergedCore> with_coincident_points_merged(const Core& core, const Points& layout);

}  // namespace edmc
