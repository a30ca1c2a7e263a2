#pragma once

#include <span>
#include <vector>

#include "model/adjacency.hpp"
#include "model/random.hpp"
#include "numeric/kernels.hpp"
#include "numeric/meter.hpp"
#include "numeric/refine.hpp"
#include "numeric/springs.hpp"

// Parts of a network, as networks of their own.
namespace edmc::fitting {

/// A mark for each point, or for each spring.
using Marks = std::vector<char>;

/// Some points that move, and as fixed points the others that they are linked to.
struct Piece {
  Springs springs;
  Points layout;
  /// The point of the whole for each row.
  std::vector<Index> point;

  void paste_into(Points& whole) const;
};

/// Cuts pieces from one network, each in time proportional to its own size.
class Cutter {
 public:
  /// The springs have to outlive it. Throws Stopped.
  Cutter(const Springs& springs, const Context& context);

  [[nodiscard]] const Adjacency& adjacency() const { return adjacency_; }
  /// The piece in which `moving` move. With `present`, springs to unmarked points are left out.
  [[nodiscard]] Piece cut(std::vector<Index> moving, const Points& layout, const Marks* present = nullptr);
  /// Up to `size` moving points, by the number of springs between them and `centre`.
  [[nodiscard]] std::vector<Index> ball(Index centre, std::size_t size);

 private:
  const Springs& springs_;
  Adjacency adjacency_;
  std::vector<Index> row_;
};

/// Groups of points that grow by joining. Each is named by its lowest point.
class Groups {
 public:
  explicit Groups(Index points);
  [[nodiscard]] Index of(Index point) {
    while (parent_[point] != point) point = parent_[point] = parent_[parent_[point]];
    return point;
  }
  /// Whether they were apart.
  bool join(Index a, Index b) {
    if (parent_[a] == parent_[b]) return false;
    a = of(a), b = of(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }
  /// The points of each group, in order.
  [[nodiscard]] std::vector<std::vector<Index>> members();

 private:
  std::vector<Index> parent_;
};

/// A quick test, which may miss, that the moving points hang together and each fixed point is linked to one of them.
[[nodiscard]] bool is_one_piece(const Springs& springs, const Context& context);

/// The network less the marked springs.
[[nodiscard]] Springs without(const Springs& springs, const Marks& left_out, const Context& threads);

/// Unweighted, with the fixed points as anchors where the layout has them.
[[nodiscard]] Network network_of(const Springs& springs, const Points& layout, const Context& context);

/// The number of coordinates that the springs of a rigid network fix.
[[nodiscard]] double unknowns(const Springs& springs, std::size_t dimension);

/// The length for a start to aim at. An upper bound far above the usual length, which is about 1, only means "no
/// limit".
[[nodiscard]] inline double middle(const Spring& spring) {
  return std::min((spring.lower + spring.upper) / 2, 2 * spring.lower + 16);
}

[[nodiscard]] inline double length_in(const Points& layout, const Spring& spring) {
  const double* const x = layout.values().data();
  const std::size_t d = layout.dimension();
  return std::sqrt(squared_distance(x + spring.a * d, x + spring.b * d, d));
}

[[nodiscard]] inline double energy_in(const Points& layout, const Spring& spring) {
  const double excess = spring.excess(length_in(layout, spring));
  return spring.weight * excess * excess;
}

/// A descent that is counted, and that throws Stopped, leaving the best layout so far.
Refinement relax(const Springs& springs, Points& layout, const RefineOptions& options, Meter& meter);

}  // namespace edmc::fitting
