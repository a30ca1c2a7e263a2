#include "fit/statistics.hpp"

#include <numbers>

namespace edmc::fitting {

double normal_bound(double chance) {
  // Newton's method on the logarithm of the tail, which is concave, from a start above the root.
  double size = std::sqrt(-2 * std::log(chance));
  for (int round = 0; round < 4; ++round) {
    const double tail = std::erfc(size / std::numbers::sqrt2);
    size += std::log(tail / chance) * tail / (std::sqrt(2 / std::numbers::pi) * std::exp(-size * size / 2));
  }
  return size;
}

}  // namespace edmc::fitting
