#pragma once

#include <vector>

#include "numeric/layout/patch.hpp"

// Keeping points apart.
namespace edmc {

/// Pairs of rows that are nearer than `gap`: all of them, or a few for each row.
[[nodiscard]] std::vector<Pair> close_pairs(const Points& layout, double gap, Meter& meter);

/// Adds springs that keep the points of a patch `gap` apart: for all pairs without a spring if it is small, and
/// otherwise for those that are too close now. Returns whether any pair is too close.
bool repel(Patch& patch, double gap, Meter& meter);

}  // namespace edmc
