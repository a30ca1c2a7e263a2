#pragma once

#include <algorithm>
#include <span>

#include "model/grouping.hpp"
#include "numeric/network.hpp"

namespace edmc {

/// A link as one of its ends sees it. The length is to lie in [lower, lower + width].
struct Tie {
  Index to;
  float width;
  double lower;

  [[nodiscard]] double upper() const { return lower + width; }
  /// How far a length lies above the interval, or, if negative, below it.
  [[nodiscard]] double excess(double length) const { return length - std::min(std::max(length, lower), upper()); }
};

/// The links of each point in one run of memory, with their lengths in place, so that placing a point costs one cache
/// miss and not one for each neighbour. Lengths are in a unit that makes the typical one about 1. Each interval is
/// widened by the slack, and then narrowed by a little room for the rounding of whatever is done to a layout later.
class LinkGraph {
 public:
  LinkGraph(const Network& network, double slack, const Context& context);

  [[nodiscard]] Index size() const { return ties_.size(); }
  [[nodiscard]] std::span<const Tie> operator[](Index point) const { return ties_[point]; }
  [[nodiscard]] std::size_t count_ties(std::span<const Index> points) const {
    std::size_t count = 0;
    for (const Index point : points) count += (*this)[point].size();
    return count;
  }
  /// Starts to fetch the ties of a point that will soon be needed.
  void prefetch(Index point) const { ties_.prefetch(point, 16); }
  /// A power of two, in the units of the network.
  [[nodiscard]] double unit() const { return unit_; }
  /// The median width of an interval.
  [[nodiscard]] double typical_width() const { return typical_width_; }

 private:
  Grouped<Tie> ties_;
  double unit_ = 1, typical_width_ = 0;
};

}  // namespace edmc
