#pragma once

#include <span>
#include <vector>

#include "numeric/determinacy/shape_set.hpp"

namespace edmc {

/// What is left of a graph for the stress test: each large set of one shape is cut down to the points at which it meets
/// the rest, and the points that have too few neighbours to bear a stress are gone.
class Skeleton {
 public:
  /// The points of `fixed` stay as they are, and lose the links among them.
  Skeleton(const Adjacency& adjacency, const std::vector<std::vector<Index>>& bodies, const ShapeSet& fixed,
           int dimension);

  /// A piece of the skeleton with numbers of its own: the moving points first.
  struct Window {
    std::vector<Index> point;
    Index moving = 0;
    std::vector<Pair> edges;
  };

  [[nodiscard]] std::span<const Arc> operator[](Index point) const { return adjacency_[point]; }
  /// Up to `size` points outside `fixed` that hang together with `start`, and their neighbours in `fixed`.
  [[nodiscard]] Window window(Index start, std::size_t size, const ShapeSet& fixed);

 private:
  Adjacency adjacency_;
  std::vector<Index> number_;
};

}  // namespace edmc
