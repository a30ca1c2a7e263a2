// For any matrix L at all, J J^T = shift I + L L^T + E has no eigenvalue below shift - |E|. So L may come from a plain
// floating-point Cholesky factorisation: only the norm of the residual E has to be bounded rigorously.
#include "check/singular_value.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>
#include <limits>

namespace edmc::check {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

std::vector<IntervalRow> transposed(const std::vector<IntervalRow>& rows, std::size_t columns) {
  std::vector<IntervalRow> result(columns);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [column, value] : rows[i]) result[column].push_back({i, value});
  }
  return result;
}

/// An upper bound of the largest absolute row sum of J J^T - L L^T - shift I, and so of its spectral norm.
double residual_norm(const std::vector<IntervalRow>& jacobian, std::size_t columns,
                     const std::vector<IntervalRow>& factor, double shift, const Context& context) {
  const std::vector<IntervalRow> jacobian_columns = transposed(jacobian, columns);
  const std::vector<IntervalRow> factor_columns = transposed(factor, factor.size());
  std::vector<Interval> sums(jacobian.size());
  std::vector<bool> used(jacobian.size());
  std::vector<std::size_t> touched;
  const auto add = [&](std::size_t column, Interval value) {
    if (!used[column]) used[column] = true, touched.push_back(column);
    sums[column] += value;
  };
  double norm = 0;
  for (std::size_t i = 0; i < jacobian.size(); ++i) {
    context.check();
    add(i, -shift);
    for (const auto& [k, value] : jacobian[i]) {
      for (const auto& [j, other] : jacobian_columns[k]) add(j, value * other);
    }
    for (const auto& [k, value] : factor[i]) {
      for (const auto& [j, other] : factor_columns[k]) add(j, -(value * other));
    }
    double row_sum = 0;
    for (const std::size_t j : touched) row_sum = step_up(row_sum + sums[j].magnitude()), sums[j] = 0, used[j] = false;
    touched.clear();
    if (!std::isfinite(row_sum)) return std::numeric_limits<double>::infinity();
    norm = std::max(norm, row_sum);
  }
  return norm;
}

}  // namespace

double smallest_squared_singular_value(const std::vector<IntervalRow>& rows, std::size_t columns,
                                       const Context& context) {
  if (rows.empty() || rows.size() > columns) return 0;
  std::vector<Eigen::Triplet<double>> entries;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [column, value] : rows[i]) entries.emplace_back(i, column, value.middle());
  }
  SparseMatrix middle(static_cast<Eigen::Index>(rows.size()), static_cast<Eigen::Index>(columns));
  middle.setFromTriplets(entries.begin(), entries.end());
  const SparseMatrix gram = middle * SparseMatrix(middle.transpose());

  Eigen::SimplicialLLT<SparseMatrix> cholesky;
  cholesky.analyzePattern(gram);
  for (int halvings = 0; halvings < 60; halvings += 4) {
    context.check();
    const double shift = std::ldexp(1.0, -halvings);
    cholesky.setShift(-shift).factorize(gram);
    if (cholesky.info() != Eigen::Success) continue;
    const SparseMatrix lower = cholesky.matrixL();
    std::vector<IntervalRow> factor(rows.size());
    for (Eigen::Index k = 0; k < lower.outerSize(); ++k) {
      for (SparseMatrix::InnerIterator entry(lower, k); entry; ++entry) {
        factor[cholesky.permutationPinv().indices()[entry.row()]].push_back(
            {static_cast<std::size_t>(k), entry.value()});
      }
    }
    const double bound = step_down(shift - residual_norm(rows, columns, factor, shift, context));
    return bound > 0 ? bound : 0;
  }
  return 0;
}

}  // namespace edmc::check
