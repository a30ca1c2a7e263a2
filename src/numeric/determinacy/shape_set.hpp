#pragma once

#include <span>
#include <vector>

#include "model/adjacency.hpp"
#include "model/context.hpp"
#include "numeric/determinacy/flatness.hpp"

namespace edmc {

/// A set of points that has one shape, and grows by lateration.
class ShapeSet {
 public:
  /// If `anchored`, its points have one position, which a mirror image of the whole does not share.
  ShapeSet(const Adjacency& adjacency, Flatness& flatness, int dimension, bool anchored, const Context& context);

  [[nodiscard]] bool has(Index point) const { return member_[point] != 0; }
  [[nodiscard]] const std::vector<Index>& points() const { return points_; }
  [[nodiscard]] int rank() const { return rank_; }
  /// The links looked at so far.
  [[nodiscard]] std::size_t effort() const { return effort_; }

  /// Starts again from points that have one shape.
  void restart(std::span<const Index> points);
  /// Adds points that have one shape together with the set.
  void absorb(std::span<const Index> points);
  /// Adds points that have one shape among themselves, if what they share with the set leaves them one way to lie.
  bool merge(std::span<const Index> points);
  /// Adds one point that has a single position against the set, if there is one.
  bool grow_one();
  void grow() {
    while (grow_one()) {
    }
  }

 private:
  void add(Index point);
  void call_neighbours(Index point);
  /// The rank of the neighbours of a point in the set.
  int support_rank(Index point);

  const Adjacency& adjacency_;
  Flatness& flatness_;
  int dimension_;
  bool anchored_;
  const Context& context_;
  std::vector<char> member_, called_;
  std::vector<Index> points_, support_;
  /// The points to look at, from `head_` on, and those that would raise the rank, which wait for the others.
  std::vector<Index> queue_, raising_;
  std::size_t head_ = 0, effort_ = 0;
  int rank_ = -1;
};

}  // namespace edmc
