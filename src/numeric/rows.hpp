#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "edmc/problem.hpp"

// Small tools for layouts.
namespace edmc {

[[nodiscard]] double largest_coordinate(const Points& layout);

/// The rows `rows` of a layout, in that order.
[[nodiscard]] Points gather_rows(const Points& layout, std::span<const Index> rows);

/// The power of two next below a size, or 1 for zero. Dividing by it rounds nothing.
[[nodiscard]] inline double binary_unit(double size) { return size > 0 ? std::ldexp(1.0, std::ilogb(size)) : 1; }

/// The mean of the first `rows` rows.
[[nodiscard]] std::vector<double> centre_of(const Points& layout, std::size_t rows);

/// Moves parts of a layout, each as one, into rows beside the `staying` points, with gaps of 1.
void lay_side_by_side(Points& layout, const std::vector<std::span<const Index>>& parts, std::span<const Index> staying);

}  // namespace edmc
