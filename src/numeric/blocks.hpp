#pragma once

#include <array>
#include <cmath>
#include <cstddef>

// Vectors and symmetric matrices of a few entries, with sizes known to the compiler.
namespace edmc {

template <std::size_t n>
using Vector = std::array<double, n>;

template <std::size_t n>
struct Block {
  std::array<Vector<n>, n> at{};

  Block& operator+=(const Block& other) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) at[i][j] += other.at[i][j];
    }
    return *this;
  }

  /// Adds factor * v v^T.
  void add_outer(const Vector<n>& v, double factor) {
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) at[i][j] += factor * v[i] * v[j];
    }
  }

  /// Adds the product with x to `out`.
  void multiply_add(const double* x, double* out) const {
    Vector<n> sum{};
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) sum[j] += at[i][j] * x[i];
    }
    for (std::size_t j = 0; j < n; ++j) out[j] += sum[j];
  }

  /// Of a positive semidefinite block, by the sweep operator. Unknowns that depend on earlier ones are held at zero.
  [[nodiscard]] Block inverse() const {
    Block swept = *this;
    for (std::size_t k = 0; k < n; ++k) {
      const double reciprocal = swept.at[k][k] > 1e-13 * std::abs(at[k][k]) ? 1 / swept.at[k][k] : 0;
      const Vector<n> column = swept.at[k];
      swept.add_outer(column, -reciprocal);
      for (std::size_t i = 0; i < n; ++i) swept.at[i][k] = swept.at[k][i] = column[i] * reciprocal;
      swept.at[k][k] = -reciprocal;
    }
    for (Vector<n>& row : swept.at) {
      for (double& entry : row) entry = -entry;
    }
    return swept;
  }
};

}  // namespace edmc
