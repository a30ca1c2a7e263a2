#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace edmc {

/// A symmetric matrix that keeps each row from its first nonzero to the diagonal. Its Cholesky factor has no entry
/// outside that envelope, so one code serves small dense matrices and long narrow ones.
class EnvelopeMatrix {
 public:
  EnvelopeMatrix() = default;
  /// All zero, with row i starting at column first[i] <= i.
  explicit EnvelopeMatrix(std::vector<std::size_t> first);

  [[nodiscard]] std::size_t size() const { return first_.size(); }
  [[nodiscard]] std::size_t entries() const { return values_.size(); }
  /// For a column from the first of the row to the diagonal.
  [[nodiscard]] double& operator()(std::size_t row, std::size_t column) { return values_[start_[row] + column]; }
  [[nodiscard]] double operator()(std::size_t row, std::size_t column) const { return values_[start_[row] + column]; }
  void clear();

  /// Replaces the matrix by its Cholesky factor. An unknown whose pivot is at most `negligible` times its diagonal
  /// entry depends on earlier ones, and is held at zero. Returns whether the matrix was positive semidefinite.
  bool factor(double negligible);
  /// After factor(): replaces a right-hand side by the solution.
  void solve(std::span<double> vector) const;

 private:
  std::vector<std::size_t> first_, start_;
  std::vector<double> values_;
};

}  // namespace edmc
