#pragma once

#include <vector>

#include "edmc/problem.hpp"

namespace edmc {

/// The eigenvalues of a symmetric matrix, the largest first, and a row with a unit vector for each.
struct Spectrum {
  std::vector<double> values;
  Points vectors;
};

/// Reads the lower half of a square table.
[[nodiscard]] Spectrum spectrum_of(const Points& matrix);

}  // namespace edmc
