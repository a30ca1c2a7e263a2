#pragma once

#include <vector>

#include "engines/existence/linkage.hpp"
#include "engines/existence/precise.hpp"

// Exact facts that a floating-point solution suggests. None is trusted.
namespace edmc {

/// The bounds that the layout touches or crosses.
[[nodiscard]] std::vector<Brace> active_bounds(const Core& core, const Points& layout);

/// Missing squared distances that are nearer to a simple rational than chance would explain. `accuracy` is relative to
/// the longest bar.
[[nodiscard]] std::vector<Brace> rational_distances(const Core& core, const Points& layout, double accuracy);
[[nodiscard]] std::vector<Brace> rational_distances(const Core& core, const PreciseLayout& layout);

/// Adds the four-cycles that are parallelograms. Returns whether any was new.
bool add_parallelograms(const Core& core, const Points& layout, Linkage& linkage);

/// Simple rational distances, near those of the layout, that leave it no first-order flex.
[[nodiscard]] std::vector<Brace> flex_pins(const Core& core, const Points& layout);

/// The layout on as few axes, from one up, as hold it to within this share of its size.
[[nodiscard]] Points flattened(const Points& layout, double thickness);

}  // namespace edmc
