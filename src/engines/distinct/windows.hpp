#pragma once

#include <vector>

#include "check/exact_bars.hpp"
#include "engines/distinct/allowance.hpp"

namespace edmc::distinct {

/// The points that are left when those with fewer than `degree` exact bars are removed, again and again.
[[nodiscard]] std::vector<bool> well_joined(const check::ExactBars& bars, Index points, std::size_t degree);

/// Up to `size` usable points, grown from `seed` by always taking a point with the most bars to those already taken.
[[nodiscard]] std::vector<Index> window_around(Index seed, std::size_t size, const check::ExactBars& bars,
                                               const std::vector<bool>& usable, Allowance& allowance);

}  // namespace edmc::distinct
