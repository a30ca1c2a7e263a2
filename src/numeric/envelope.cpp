#include "numeric/envelope.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/kernels.hpp"

namespace edmc {

EnvelopeMatrix::EnvelopeMatrix(std::vector<std::size_t> first) : first_(std::move(first)), start_(first_.size()) {
  std::size_t entries = 0;
  for (std::size_t row = 0; row < size(); ++row) {
    start_[row] = entries - first_[row];
    entries += row + 1 - first_[row];
  }
  values_.resize(entries);
}

void EnvelopeMatrix::clear() { std::ranges::fill(values_, 0.0); }

// The diagonal of the factor is kept as its reciprocal, which is zero for an unknown that is held.
bool EnvelopeMatrix::factor(double negligible) {
  constexpr double clearly_negative = -1e-9;
  bool semidefinite = true;
  for (std::size_t i = 0; i < size(); ++i) {
    double* const row = values_.data() + start_[i];
    for (std::size_t j = first_[i]; j < i; ++j) {
      const double* const above = values_.data() + start_[j];
      const std::size_t from = std::max(first_[i], first_[j]);
      row[j] = (row[j] - dot(row + from, above + from, j - from)) * above[j];
    }
    const double diagonal = std::abs(row[i]);
    const double pivot = row[i] - dot(row + first_[i], row + first_[i], i - first_[i]);
    if (pivot < clearly_negative * diagonal) semidefinite = false;
    row[i] = pivot > negligible * diagonal ? 1 / std::sqrt(pivot) : 0;
  }
  return semidefinite;
}

void EnvelopeMatrix::solve(std::span<double> vector) const {
  for (std::size_t i = 0; i < size(); ++i) {
    const double* const row = values_.data() + start_[i];
    vector[i] = (vector[i] - dot(row + first_[i], &vector[first_[i]], i - first_[i])) * row[i];
  }
  for (std::size_t i = size(); i-- > 0;) {
    const double* const row = values_.data() + start_[i];
    const double value = vector[i] *= row[i];
    for (std::size_t j = first_[i]; j < i; ++j) vector[j] -= value * row[j];
  }
}

}  // namespace edmc
