#include "engines/existence/root.hpp"

#include <Eigen/SparseCholesky>
#include <cmath>

namespace edmc {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;
using Coordinates = Eigen::Map<Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>>;

/// Least-norm Newton steps on |sides * centre|^2 = targets. Returns whether they converged.
bool newton(const SparseMatrix& sides, const Eigen::VectorXd& targets, Coordinates centre, const Context& context) {
  Eigen::SimplicialLDLT<SparseMatrix> solver;
  double previous = std::numeric_limits<double>::infinity();
  for (int iteration = 0; iteration < 12; ++iteration) {
    context.check();
    const Eigen::MatrixXd vectors = sides * centre;
    const Eigen::VectorXd residual = vectors.rowwise().squaredNorm() - targets;
    const double error = residual.norm();
    if (!(error < previous / 4)) return error < 1e-9;
    previous = error;
    // Entry (i, j) of J J^T is 4 (c_i . c_j) (v_i . v_j).
    SparseMatrix gram = sides * SparseMatrix(sides.transpose());
    for (Eigen::Index j = 0; j < gram.outerSize(); ++j) {
      for (SparseMatrix::InnerIterator entry(gram, j); entry; ++entry)
        entry.valueRef() *= 4 * vectors.row(entry.row()).dot(vectors.row(j));
    }
    solver.setShift(1e-15).compute(gram);
    if (solver.info() != Eigen::Success) return false;
    const Eigen::VectorXd multipliers = solver.solve(residual);
    const Eigen::MatrixXd pulls = multipliers.asDiagonal() * vectors;
    centre -= 2 * (sides.transpose() * pulls);
  }
  return false;
}

}  // namespace

std::optional<Piece> root_near(const Linkage& linkage, const Points& layout, const Context& context) {
  std::vector<LinearForm> forms;
  std::vector<Index> order, slot(linkage.points);
  for (Index point = 0; point < linkage.points; ++point) {
    forms.push_back(linkage.dependencies.reduce({{point, 1}}).form);
    order.push_back(point);
  }
  const auto is_free = [&](Index point) { return forms[point].contains(point); };
  const std::span<const Index> dependent(std::stable_partition(order.begin(), order.end(), is_free), order.end());
  const auto free = static_cast<Index>(order.size() - dependent.size());
  for (Index k = 0; k < order.size(); ++k) slot[order[k]] = k;

  Root root{.axes = static_cast<int>(layout.dimension())};
  for (const Index point : dependent) {
    Combination& combination = root.combinations.emplace_back();
    for (const auto& [other, weight] : forms[point])
      combination.of.push_back(slot[other]), combination.weights.push_back(weight);
  }
  std::vector<Eigen::Triplet<double>> weights;
  LinearSystem implied;
  double longest = 0;
  for (const auto& [a, b, squared] : linkage.equations) {
    context.check();
    LinearForm side = forms[a];
    add_multiple(side, -1, forms[b]);
    if (!implied.add(squared_length_form(side), squared)) continue;
    for (const auto& [point, weight] : side)
      weights.emplace_back(root.equations.size(), slot[point], weight.to_double());
    root.equations.push_back({slot[a], slot[b], squared});
    longest = std::max(longest, squared.to_double());
  }
  // No more equations can be independent than there are motions that are not rigid.
  const std::size_t rank = std::min<std::size_t>(layout.dimension(), free - 1);
  if (root.equations.size() > free * rank - rank * (rank + 1) / 2) return std::nullopt;

  root.scale = longest > 0 ? std::ilogb(longest) / 2 : 0;
  for (const Index point : std::span(order).first(free)) {
    for (std::size_t axis = 0; axis < layout.dimension(); ++axis) {
      root.centre.push_back(std::ldexp(layout[point][axis] - layout[order[0]][axis], -root.scale));
    }
  }
  SparseMatrix sides(static_cast<Eigen::Index>(root.equations.size()), free);
  sides.setFromTriplets(weights.begin(), weights.end());
  Eigen::VectorXd targets(sides.rows());
  for (Eigen::Index k = 0; k < sides.rows(); ++k)
    targets[k] = std::ldexp(root.equations[k].squared.to_double(), -2 * root.scale);
  if (sides.rows() > 0 && !newton(sides, targets, {root.centre.data(), free, root.axes}, context)) return std::nullopt;
  return Piece{std::move(order), std::move(root)};
}

}  // namespace edmc
