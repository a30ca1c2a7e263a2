#pragma once

#include "numeric/layout/patch.hpp"

namespace edmc {

/// Throws the moving points of a layout by about `shake` into `extra` more dimensions, lets them descend there, and
/// presses them flat again. What comes back still has to descend in its own dimension.
void lift_and_press(const Springs& springs, Points& layout, std::size_t extra, double shake, Random& random,
                    Meter& meter);

}  // namespace edmc
