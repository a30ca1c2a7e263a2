#pragma once

#include <span>

#include "edmc/problem.hpp"

// Rigid motions and reflections of a layout.
namespace edmc {

/// Puts the first point at the origin, the next one apart from it on the positive x axis, the next one off that line
/// at y > 0, and so on.
void standard_pose(Points& layout);

/// Moves the layout so that its rows `rows` come as near as can be to the rows of `targets`, which may lie in a flat.
void align(Points& layout, std::span<const Index> rows, const Points& targets);

}  // namespace edmc
