#pragma once

#include <cmath>

#include "numeric/quantile.hpp"

namespace edmc::fitting {

/// The standard deviation of normal errors, over the median of their sizes.
constexpr double sd_per_median = 1.4826;

/// The chance that data with normal errors and no gross one has any reading blamed.
constexpr double false_alarm_chance = 0.002;

/// The size that a standard normal value exceeds with this chance.
[[nodiscard]] double normal_bound(double chance);

/// log(1 + t^2 / freedom), for the size t that Student's statistic exceeds with this chance: by so much can one more
/// honest reading raise the logarithm of a sum of squares. Wallace's approximation, which errs on the high side.
[[nodiscard]] inline double student_bound(double chance, double freedom) {
  return std::pow(normal_bound(chance) * (8 * freedom + 3) / (8 * freedom + 1), 2) / freedom;
}

/// The normal value as rare as a mean of `freedom` squares that is `ratio` times what it should be (Wilson-Hilferty).
[[nodiscard]] inline double chi_square_score(double ratio, double freedom) {
  const double variance = 2 / (9 * freedom);
  return (std::cbrt(ratio) - 1 + variance) / std::sqrt(variance);
}

}  // namespace edmc::fitting
