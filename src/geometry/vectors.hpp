#pragma once

#include <cstddef>
#include <numeric>
#include <span>

// Floating point, for guesses and for coordinates that no proof rests on.
namespace edmc {

[[nodiscard]] inline double dot(std::span<const double> left, std::span<const double> right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

/// sum += factor * term.
inline void add_scaled(std::span<double> sum, double factor, std::span<const double> term) {
  for (std::size_t k = 0; k < sum.size(); ++k) sum[k] += factor * term[k];
}

}  // namespace edmc
