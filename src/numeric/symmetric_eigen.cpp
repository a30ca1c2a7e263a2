#include "numeric/symmetric_eigen.hpp"

#include <Eigen/Eigenvalues>

namespace edmc {

Spectrum spectrum_of(const Points& matrix) {
  const auto size = static_cast<Eigen::Index>(matrix.size());
  const Eigen::MatrixXd copy = Eigen::Map<const Eigen::MatrixXd>(matrix.values().data(), size, size).transpose();
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(copy);
  Spectrum spectrum{std::vector<double>(size), Points(size, size)};
  for (Eigen::Index k = 0; k < size; ++k) {
    spectrum.values[k] = solver.eigenvalues()[size - 1 - k];
    for (Eigen::Index i = 0; i < size; ++i) spectrum.vectors[k][i] = solver.eigenvectors()(i, size - 1 - k);
  }
  return spectrum;
}

}  // namespace edmc
