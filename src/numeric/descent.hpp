#pragma once

#include "numeric/refine.hpp"
#include "numeric/springs.hpp"

namespace edmc {

/// refine() for springs that are already arranged.
Refinement descend(const Springs& springs, Points& layout, const RefineOptions& options, const Context& context);

/// The cost and the largest error of a layout as it stands.
[[nodiscard]] Refinement measure(const Springs& springs, const Points& layout, const Context& context);

}  // namespace edmc
