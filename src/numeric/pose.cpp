#include "numeric/pose.hpp"

#include <Eigen/SVD>
#include <vector>

#include "numeric/kernels.hpp"
#include "numeric/rows.hpp"

namespace edmc {
namespace {

using Rows = Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

Rows as_matrix(Points& points) {
  return {points.values().data(), static_cast<Eigen::Index>(points.size()),
          static_cast<Eigen::Index>(points.dimension())};
}

/// Reflects the coordinates from `axis` on, so that those of row `pivot`, whose norm is given, lie along that axis.
void reflect_onto_axis(Points& layout, std::size_t pivot, std::size_t axis, double norm) {
  std::vector<double> mirror(layout[pivot].begin() + axis, layout[pivot].end());
  for (double& value : mirror) value /= norm;
  // Householder's choice of sign avoids cancellation, and sends the row to -sign * norm.
  const double sign = mirror[0] < 0 ? -1 : 1;
  mirror[0] += sign;
  for (std::size_t row = 0; row < layout.size(); ++row) {
    double* const tail = &layout[row][axis];
    const double amount = dot(tail, mirror.data(), mirror.size()) / std::abs(mirror[0]);
    for (std::size_t k = 0; k < mirror.size(); ++k) tail[k] -= amount * mirror[k];
    tail[0] = 0.0 - sign * tail[0];
  }
  std::ranges::fill(layout[pivot].subspan(axis), 0.0);
  layout[pivot][axis] = norm;
}

}  // namespace

void standard_pose(Points& layout) {
  if (layout.values().empty()) return;
  Rows rows = as_matrix(layout);
  rows.rowwise() -= rows.row(0).eval();
  const double unit = binary_unit(rows.cwiseAbs().maxCoeff());
  rows /= unit;
  // A point this near to the flat of the earlier ones is off it by rounding alone.
  constexpr double apart = 1e-12;
  std::size_t axis = 0;
  for (std::size_t row = 1; row < layout.size() && axis < layout.dimension(); ++row) {
    const double* const tail = &layout[row][axis];
    const double norm = std::sqrt(dot(tail, tail, layout.dimension() - axis));
    if (norm > apart) reflect_onto_axis(layout, row, axis++, norm);
  }
  rows *= unit;
}

void align(Points& layout, std::span<const Index> rows, const Points& targets) {
  if (rows.empty() || layout.dimension() == 0) return;
  Points chosen = gather_rows(layout, rows), padded(rows.size(), layout.dimension());
  Rows from = as_matrix(chosen), to = as_matrix(padded);
  for (std::size_t k = 0; k < rows.size(); ++k) std::ranges::copy(targets[k], padded[k].begin());
  const Eigen::RowVectorXd from_centre = from.colwise().mean(), to_centre = to.colwise().mean();
  from.rowwise() -= from_centre, to.rowwise() -= to_centre;
  from /= binary_unit(from.cwiseAbs().maxCoeff()), to /= binary_unit(to.cwiseAbs().maxCoeff());

  const Eigen::JacobiSVD<Eigen::MatrixXd, Eigen::NoQRPreconditioner> svd(from.transpose().lazyProduct(to),
                                                                         Eigen::ComputeFullU | Eigen::ComputeFullV);
  const Eigen::MatrixXd turn = svd.matrixU().lazyProduct(svd.matrixV().transpose());
  Eigen::RowVectorXd offset;
  Rows all = as_matrix(layout);
  for (auto row : all.rowwise()) {
    offset = row - from_centre;
    row = offset.lazyProduct(turn) + to_centre;
  }
}

}  // namespace edmc
