#pragma once

#include <optional>
#include <vector>

#include "check/relation_case.hpp"

namespace edmc::distinct {

using check::PointSum;
using check::Quadratic;
using check::RelationCase;

/// A simplified vector of known length.
struct Side {
  PointSum vector;
  Surd squared;
};

/// The part of `leg` that is perpendicular to `base`, given their inner product.
[[nodiscard]] Side height_over(const Side& base, const Side& leg, const Surd& product);

/// The pairs of points whose distance a case fixes. The case has to outlive the survey.
class Survey {
 public:
  /// Starts from the exact bars alone, which is cheap.
  explicit Survey(const RelationCase& known);
  /// Adds the distances that follow from the equations of the bars.
  void derive_lengths();

  [[nodiscard]] const RelationCase& known() const { return known_; }
  [[nodiscard]] Index points() const { return known_.core().points; }
  /// z_a - z_b, simplified.
  [[nodiscard]] PointSum between(Index a, Index b) const { return plus(positions_[a], -1, positions_[b]); }
  [[nodiscard]] const std::optional<Surd>& squared(Index a, Index b) const { return squared_[a][b]; }
  /// For a pair at a known distance.
  [[nodiscard]] Side side(Index a, Index b) const { return {between(a, b), squared_[a][b].value_or(0)}; }
  /// The points at a known distance.
  [[nodiscard]] const std::vector<Index>& around(Index point) const { return around_[point]; }
  /// The pairs at a known distance.
  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }

  /// Two points that the relations make equal.
  [[nodiscard]] std::optional<Pair> coincidence() const;
  /// Whether mirror(..., u, v) has a case in which two points are at once equal.
  [[nodiscard]] bool forces_mirror(const Side& u, const Side& v) const;
  /// The known pairs as sides, only one of those that are multiples of each other.
  [[nodiscard]] std::vector<Side> independent_sides() const;

 private:
  /// Whether two points are equal once the vector is 0.
  [[nodiscard]] bool merges_points(const PointSum& vector) const;
  void record(Index a, Index b, const Surd& squared);

  const RelationCase& known_;
  std::vector<PointSum> positions_;
  std::vector<std::vector<std::optional<Surd>>> squared_;
  std::vector<std::vector<Index>> around_;
  std::vector<Pair> pairs_;
};

using Choice = std::optional<relation::Step>;

/// A vector as a proof writes it.
[[nodiscard]] relation::Sum written(const PointSum& vector);

/// The step for a vector that is not yet known to be 0, and whose squared length is known to be 0 or less.
[[nodiscard]] relation::Squares vanishing(const PointSum& vector);

/// The step for two sides that are perpendicular to `axes`, which are perpendicular to each other and one fewer than
/// the dimension. They lie on one line, so they are the same or opposite once they are scaled to one length.
[[nodiscard]] relation::Perpendicular mirror(const std::vector<PointSum>& axes, const Side& u, const Side& v,
                                             Tower field);

}  // namespace edmc::distinct
