#pragma once

#include <optional>
#include <vector>

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/refutation.hpp"

namespace edmc {

/// Compares each edge with the shortest path between its ends. A path that is too short is a contradiction in every
/// dimension; one that is just long enough has to be straight.
class PolygonScan {
 public:
  /// The arguments have to outlive the scan.
  PolygonScan(const Constraints& constraints, const Context& context);

  /// Goes on for about `work`, or to the end.
  [[nodiscard]] std::optional<Contradiction> advance(Work work);
  /// Distances that the straight paths so far force.
  [[nodiscard]] const std::vector<Brace>& taut() const { return taut_; }

 private:
  /// Shortest paths from one point, as far as they were followed.
  struct Tree {
    std::vector<double> distance;
    std::vector<Arc> back;
    std::vector<Index> reached;
  };

  void grow(Tree& tree, Index root, double radius);
  [[nodiscard]] std::optional<Contradiction> too_short(Index from, Index to) const;
  void note_taut_paths(Index from, Index to, double length);
  /// The length of the tree's path to a point as a share of sqrt(squared), if that is rational.
  [[nodiscard]] std::optional<Rational> share_of(const Tree& tree, Index point, const Rational& squared);

  const Constraints& constraints_;
  const Context& context_;
  std::vector<Interval> lengths_;  // Of each edge, roughly.
  Tree near_, far_;
  std::vector<Brace> taut_;
  Index next_ = 0;
  Work left_ = 0;
};

}  // namespace edmc
