#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "model/random.hpp"

namespace edmc {

/// Where a point can be, given its lengths to a support of placed points.
struct Locus {
  /// How many directions the support does not span by clearly more than the noise. With 0 the point has one position,
  /// with 1 it has two mirror images, and with more it can swing on a sphere.
  std::size_t freedom = 0;
  /// The least spread of the support in a direction that it spans, over the typical length. Errors grow by its inverse.
  double thickness = 1;
  /// The distance of the point from the span of the support.
  double height = 0;
};

/// Places one point from its neighbours. Holds its buffers from one point to the next.
class Lateration {
 public:
  explicit Lateration(std::size_t dimension);

  void clear() { count_ = 0; }
  /// Adds a neighbour, whose distance is to lie in [lower, lower + width].
  void add(const double* position, double lower, double width) {
    if ((count_ + 1) * (dimension_ + extras) > rows_.size()) rows_.resize(2 * (count_ + 1) * (dimension_ + extras));
    double* const row = &rows_[count_++ * (dimension_ + extras)];
    row[0] = lower, row[1] = width;
    if (dimension_ == 2) {
      row[extras] = position[0], row[extras + 1] = position[1];
    } else if (dimension_ == 3) {
      row[extras] = position[0], row[extras + 1] = position[1], row[extras + 2] = position[2];
    } else {
      std::copy_n(position, dimension_, row + extras);
    }
  }
  [[nodiscard]] std::size_t size() const { return count_; }

  /// Comes before all that follows.
  Locus locate();
  /// Writes a position on the locus: the only one, or a random one.
  void choose(Random& random, double* position) const;
  /// With a freedom of 1: replaces the position that choose() wrote by its mirror image.
  void reflect(double* position) const;
  /// With a freedom of 1: writes the unit normal of the mirror, and returns its product with the points of the mirror.
  double mirror(double* normal) const;
  /// One Gauss-Newton step towards the middles of the intervals.
  void polish(double* position) const;

  struct Misfit {
    /// The sum of squares of the distances of the lengths from their intervals, and the largest of them.
    double cost = 0, largest = 0;
  };
  [[nodiscard]] Misfit misfit(const double* position) const;
  /// Writes the position that fits best, or a random one of those that fit alike.
  Misfit place(Random& random, double* position) const;

  /// The nominal microseconds that it takes to place a point from this support.
  [[nodiscard]] double effort() const {
    const auto d = static_cast<double>(dimension_);
    return 0.04 * d + 0.001 * d * d * d + static_cast<double>(count_) * (0.02 + 0.002 * d * d);
  }

 private:
  /// A row holds the lower bound, the width, the length aimed at and the weight, and then the position.
  static constexpr std::size_t extras = 4;
  template <std::size_t fixed>
  struct Kernel;

  std::size_t dimension_, count_ = 0;
  std::vector<double> rows_;
  Locus locus_;
  /// The point of the support's span that is nearest to the locus, and an orthonormal basis of the span.
  std::vector<double> foot_, basis_;
};

}  // namespace edmc
