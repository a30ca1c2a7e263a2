// Put the origin at the weighted centre of the support. Then |x - q|^2 = r^2, less its mean over the support, is linear
// in x, and the normal equations are C x = b with C the scatter matrix of the support; the mean itself gives |x|^2. A
// pivoted Cholesky factorisation of C fixes x in one direction after another, the best known first, and stops where
// the support is too thin to tell. What is left of |x|^2 is the height above the support's span.
#include "numeric/layout/lateration.hpp"

#include <array>
#include <cmath>
#include <limits>

namespace edmc {
namespace {

/// Zeros: on the stack where the dimension is fixed, so that the loops over them unroll into registers.
template <std::size_t fixed>
auto zeros([[maybe_unused]] std::size_t count) {
  if constexpr (fixed > 0) {
    return std::array<double, fixed>{};
  } else {
    return std::vector<double>(count);
  }
}

[[gnu::always_inline]] inline double inner(const double* a, const double* b, std::size_t d) {
  double sum = 0;
  for (std::size_t k = 0; k < d; ++k) sum += a[k] * b[k];
  return sum;
}

/// Takes from a vector its parts along the first `rank` rows of an orthonormal basis, and scales it to length 1.
/// Returns the length that it had before the scaling.
[[gnu::always_inline]] inline double orthonormalise(double* vector, const double* basis, std::size_t rank,
                                                    std::size_t d) {
  for (std::size_t j = 0; j < rank; ++j) {
    const double along = inner(vector, basis + j * d, d);
    for (std::size_t k = 0; k < d; ++k) vector[k] -= along * basis[j * d + k];
  }
  const double length = std::sqrt(inner(vector, vector, d)), scale = length > 0 ? 1 / length : 0;
  for (std::size_t k = 0; k < d; ++k) vector[k] *= scale;
  return length;
}

/// Solves a positive definite system, given by its lower half, in place.
[[gnu::always_inline]] inline void solve_definite(double* matrix, double* side, std::size_t d) {
  for (std::size_t j = d; j-- > 0;) {
    const double inverse = matrix[j * d + j] = matrix[j * d + j] > 0 ? 1 / matrix[j * d + j] : 0;
    for (std::size_t i = 0; i < j; ++i) {
      const double share = matrix[j * d + i] * inverse;
      for (std::size_t k = 0; k <= i; ++k) matrix[i * d + k] -= share * matrix[j * d + k];
      side[i] -= share * side[j];
    }
  }
  for (std::size_t j = 0; j < d; ++j) side[j] = (side[j] - inner(matrix + j * d, side, j)) * matrix[j * d + j];
}

/// A direction counts as spanned once the error of the coordinate along it is this many times less than the distances
/// that it has to tell apart.
constexpr double clearly = 8;

}  // namespace

template <std::size_t fixed>
struct Lateration::Kernel {
  /// Sets the aims and the weights, which add up to 1. Returns the noise in a length.
  static double weigh(Lateration& self, std::size_t d) {
    double *const begin = self.rows_.data(), *const end = begin + self.count_ * (d + extras);
    double narrowest = std::numeric_limits<double>::max(), widest = 0;
    for (double* row = begin; row != end; row += d + extras) {
      // Of a very wide interval, the near end says more than the middle.
      const double half = std::min(row[1] / 2, row[0] + 1);
      row[2] = row[0] + half, narrowest = std::min(narrowest, half), widest = std::max(widest, half);
    }
    if (widest <= 1.5 * narrowest) {
      const double weight = 1 / static_cast<double>(self.count_);
      for (double* row = begin; row != end; row += d + extras) row[3] = weight;
      return widest;
    }
    double total = 0, variance = 0;
    for (double* row = begin; row != end; row += d + extras) {
      const double half = row[2] - row[0], ratio = half > narrowest ? std::max(narrowest / half, 1e-4) : 1;
      total += row[3] = ratio * ratio, variance += row[3] * half * half;
    }
    for (double* row = begin; row != end; row += d + extras) row[3] /= total;
    return std::sqrt(variance / total);
  }

  static void locate(Lateration& self) {
    const std::size_t d = fixed ? fixed : self.dimension_;
    const double noise = weigh(self, d);
    const double *const begin = self.rows_.data(), *const end = begin + self.count_ * (d + extras);
    auto centre = zeros<fixed>(d), side = centre, q = centre;
    auto scatter = zeros<fixed * fixed>(d * d);
    double reach = 0, norm = 0;
    for (const double* row = begin; row != end; row += d + extras) {
      for (std::size_t k = 0; k < d; ++k) centre[k] += row[3] * (row[extras + k] - begin[extras + k]);
      reach += row[3] * row[2] * row[2];
    }
    for (std::size_t k = 0; k < d; ++k) centre[k] += begin[extras + k];
    for (const double* row = begin; row != end; row += d + extras) {
      for (std::size_t k = 0; k < d; ++k) q[k] = row[extras + k] - centre[k];
      const double power = inner(q.data(), q.data(), d) - row[2] * row[2];
      norm -= row[3] * power;
      for (std::size_t i = 0; i < d; ++i) {
        const double weighted = row[3] * q[i];
        side[i] += weighted * power / 2;
        for (std::size_t j = 0; j <= i; ++j) scatter[i * d + j] += weighted * q[j];
      }
    }
    for (std::size_t i = 0; i < d; ++i) {
      for (std::size_t j = 0; j < i; ++j) scatter[j * d + i] = scatter[i * d + j];
    }
    eliminate(self, scatter.data(), side.data(), norm, std::sqrt(reach), noise);
    for (std::size_t k = 0; k < d; ++k) self.foot_[k] += centre[k];
  }

  /// Fixes the foot, direction by direction. `norm` is |x|^2, and `reach` the typical length.
  static void eliminate(Lateration& self, double* scatter, double* side, double norm, double reach, double noise) {
    const std::size_t d = fixed ? fixed : self.dimension_;
    auto foot = zeros<fixed>(d), column = foot;
    const double blur = std::max(noise, 1e-14 * reach) * reach;
    double spread = reach;
    std::size_t rank = 0;
    for (; rank < std::min(d, self.count_ - 1); ++rank) {
      std::size_t pivot = 0;
      for (std::size_t k = 1; k < d; ++k) pivot = scatter[k * d + k] > scatter[pivot * d + pivot] ? k : pivot;
      const double variance = scatter[pivot * d + pivot];
      // Only the last direction is a choice between two positions. Before it, a rough coordinate beats a random one.
      const double needed = rank + 1 == d ? clearly * blur : blur / clearly;
      if (!(variance > 1e-13 * reach * reach && variance * std::max(norm, variance) > needed * needed)) break;
      const double deviation = std::sqrt(variance), inverse = 1 / deviation, value = side[pivot] * inverse;
      double* const axis = &self.basis_[rank * d];
      for (std::size_t k = 0; k < d; ++k) axis[k] = column[k] = scatter[pivot * d + k] * inverse;
      double along = (value - inner(column.data(), foot.data(), d)) / orthonormalise(axis, self.basis_.data(), rank, d);
      // Far above a thin support, the height is better known than the linear estimate, which gives only the side.
      if (rank + 1 == d && norm > 4 * variance) along = std::copysign(std::sqrt(norm), along);
      for (std::size_t i = 0; i < d; ++i) {
        foot[i] += along * axis[i], side[i] -= column[i] * value;
        for (std::size_t j = 0; j < d; ++j) scatter[i * d + j] -= column[i] * column[j];
      }
      norm -= along * along, spread = deviation;
    }
    // A height that the noise can explain is dropped, so that flat inputs stay flat.
    self.locus_ = {d - rank, reach > 0 ? spread / reach : 1, rank < d && norm > blur / 2 ? std::sqrt(norm) : 0};
    std::copy_n(foot.data(), d, self.foot_.data());
  }

  static void polish(const Lateration& self, double* x) {
    const std::size_t d = fixed ? fixed : self.dimension_;
    auto step = zeros<fixed>(d), u = step;
    auto stiffness = zeros<fixed * fixed>(d * d);
    // The strain bounds the curvature that Gauss-Newton leaves out, and so keeps a step off a flat support short.
    double strain = 1e-14;
    const double *row = self.rows_.data(), *const end = row + self.count_ * (d + extras);
    for (; row != end; row += d + extras) {
      for (std::size_t k = 0; k < d; ++k) u[k] = x[k] - row[extras + k];
      const double squared = inner(u.data(), u.data(), d);
      if (squared < 1e-200) continue;
      const double inverse = 1 / squared, pull = row[3] * (row[2] * std::sqrt(squared) * inverse - 1);
      strain += std::min(std::abs(pull), row[3]);
      for (std::size_t i = 0; i < d; ++i) {
        step[i] += pull * u[i];
        const double weighted = row[3] * inverse * u[i];
        for (std::size_t j = 0; j <= i; ++j) stiffness[i * d + j] += weighted * u[j];
      }
    }
    for (std::size_t k = 0; k < d; ++k) stiffness[k * d + k] += strain;
    solve_definite(stiffness.data(), step.data(), d);
    for (std::size_t k = 0; k < d; ++k) x[k] += step[k];
  }

  static Misfit misfit(const Lateration& self, const double* x) {
    const std::size_t d = fixed ? fixed : self.dimension_;
    Misfit found;
    const double *row = self.rows_.data(), *const end = row + self.count_ * (d + extras);
    for (; row != end; row += d + extras) {
      double squared = 0;
      for (std::size_t k = 0; k < d; ++k) squared += (x[k] - row[extras + k]) * (x[k] - row[extras + k]);
      const double upper = row[0] + row[1];
      if (squared >= row[0] * row[0] && squared <= upper * upper) continue;
      const double length = std::sqrt(squared), excess = std::max(row[0] - length, length - upper);
      if (!std::isfinite(excess)) return {std::numeric_limits<double>::max(), std::numeric_limits<double>::max()};
      found.cost += excess * excess, found.largest = std::max(found.largest, excess);
    }
    return found;
  }
};

Lateration::Lateration(std::size_t dimension)
    : dimension_(dimension), foot_(dimension), basis_(dimension * dimension) {}

Locus Lateration::locate() {
  if (count_ == 0) {
    std::ranges::fill(foot_, 0.0);
    return locus_ = {dimension_, 1, 0};
  }
  dimension_ == 2 ? Kernel<2>::locate(*this) : dimension_ == 3 ? Kernel<3>::locate(*this) : Kernel<0>::locate(*this);
  return locus_;
}

void Lateration::choose(Random& random, double* position) const {
  if (locus_.height == 0) {
    std::ranges::copy(foot_, position);
    return;
  }
  // Uniform in a ball for few dimensions, where a cube would favour its corners. In many it does not matter.
  do {
    for (std::size_t k = 0; k < dimension_; ++k) position[k] = 2 * random.uniform() - 1;
  } while (locus_.freedom > 1 && dimension_ <= 4 && inner(position, position, dimension_) > 1);
  if (orthonormalise(position, basis_.data(), dimension_ - locus_.freedom, dimension_) < 0.01) {
    orthonormalise(position, basis_.data(), dimension_ - locus_.freedom, dimension_);  // Cancellation spoilt the first.
  }
  for (std::size_t k = 0; k < dimension_; ++k) position[k] = foot_[k] + locus_.height * position[k];
}

void Lateration::reflect(double* position) const {
  for (std::size_t k = 0; k < dimension_; ++k) position[k] = 2 * foot_[k] - position[k];
}

void Lateration::polish(double* position) const {
  dimension_ == 2   ? Kernel<2>::polish(*this, position)
  : dimension_ == 3 ? Kernel<3>::polish(*this, position)
                    : Kernel<0>::polish(*this, position);
}

double Lateration::mirror(double* normal) const {
  // The axis that is furthest from the span leaves the longest remainder.
  std::size_t axis = 0;
  double least = 2;
  for (std::size_t k = 0; k < dimension_; ++k) {
    double within = 0;
    for (std::size_t j = 0; j + 1 < dimension_; ++j) within += basis_[j * dimension_ + k] * basis_[j * dimension_ + k];
    if (within < least) least = within, axis = k;
  }
  std::fill_n(normal, dimension_, 0.0);
  normal[axis] = 1;
  orthonormalise(normal, basis_.data(), dimension_ - 1, dimension_);
  return inner(normal, foot_.data(), dimension_);
}

Lateration::Misfit Lateration::misfit(const double* position) const {
  return dimension_ == 2   ? Kernel<2>::misfit(*this, position)
         : dimension_ == 3 ? Kernel<3>::misfit(*this, position)
                           : Kernel<0>::misfit(*this, position);
}

Lateration::Misfit Lateration::place(Random& random, double* position) const {
  choose(random, position);
  if (count_ + locus_.freedom <= dimension_ + 1 && locus_.height > 0) return misfit(position);
  if (locus_.freedom != 1 || locus_.height == 0) return polish(position), misfit(position);
  std::vector<double> image(position, position + dimension_);
  reflect(image.data());
  polish(position), polish(image.data());
  const Misfit first = misfit(position), second = misfit(image.data());
  if (first.cost <= second.cost) return first;
  std::ranges::copy(image, position);
  return second;
}

}  // namespace edmc
