#pragma once

#include <vector>

#include "numeric/layout/patch.hpp"

namespace edmc {

/// Lays the moving points of a patch out afresh, keeping `width` partial layouts at a time. Returns a few clearly
/// different layouts, the best first, as starts for a descent.
[[nodiscard]] std::vector<Points> beam_search(const Patch& patch, std::size_t width, Random& random, Meter& meter);

}  // namespace edmc
