#pragma once

#include <span>
#include <vector>

#include "numeric/network.hpp"

namespace edmc {

/// Says how many dimensions some points of a layout span, by more than its errors can explain.
class Flatness {
 public:
  /// The layout has to outlive it.
  Flatness(const Network& network, const Points& layout);

  /// The dimension of the span of the points, or -1 for none.
  int rank(std::span<const Index> points);
  /// Whether a point lies in the span that rank() last measured.
  [[nodiscard]] bool spans(Index point);

 private:
  [[nodiscard]] double tolerance(double reach) const;
  /// Writes what is left of a point off the first `axes` axes, and returns its squared length.
  double remainder(Index point, std::size_t axes, double* rest, auto d) const;
  /// Sets the axes from the origin towards `points`, with their rank and reach.
  void find_axes(std::span<const Index> points, auto d);

  const Points& layout_;
  double noise_ = 0, typical_ = 0;
  Index origin_ = 0;
  double reach_ = 0;
  std::size_t rank_ = 0;
  std::vector<double> axes_, rest_;
};

}  // namespace edmc
