#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "model/parallel.hpp"

// Small tools for the inner loops.
namespace edmc {

/// The sum of left[k] * right[k], in an order that is fixed and that vectorises.
[[nodiscard]] inline double dot(const double* left, const double* right, std::size_t count) {
  double sums[4] = {};
  std::size_t k = 0;
  for (; k + 4 <= count; k += 4) {
    for (std::size_t lane = 0; lane < 4; ++lane) sums[lane] += left[k + lane] * right[k + lane];
  }
  for (; k < count; ++k) sums[0] += left[k] * right[k];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

[[nodiscard]] inline double squared_distance(const double* a, const double* b, std::size_t dimension) {
  if (dimension == 2) return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
  double sum = 0;
  for (std::size_t k = 0; k < dimension; ++k) sum += (a[k] - b[k]) * (a[k] - b[k]);
  return sum;
}

/// Calls kernel(dimension), with the dimension as a compile-time constant where it is 2 or 3.
template <class Kernel>
decltype(auto) with_dimension(std::size_t dimension, Kernel&& kernel) {
  if (dimension == 2) return kernel(std::integral_constant<std::size_t, 2>{});
  if (dimension == 3) return kernel(std::integral_constant<std::size_t, 3>{});
  return kernel(dimension);
}

/// Room for one point's coordinates, which stays in registers where the dimension is a constant.
inline std::vector<double> coordinates(std::size_t dimension) { return std::vector<double>(dimension); }
template <std::size_t dimension>
std::array<double, dimension> coordinates(std::integral_constant<std::size_t, dimension>) {
  return {};
}

}  // namespace edmc
