#pragma once

#include <optional>
#include <vector>

#include "check/plane_case.hpp"

namespace edmc::distinct {

using check::PlaneCase;
using check::PlaneVector;
using check::Quadratic;

/// A simplified vector of known length.
struct Side {
  PlaneVector vector;
  Surd squared;
};

/// The pairs of points whose distance a case fixes. The case has to outlive the survey.
class Survey {
 public:
  /// Starts from the exact bars alone, which is cheap.
  explicit Survey(const PlaneCase& known);
  /// Adds the distances that follow from the equations of the bars.
  void derive_lengths();

  [[nodiscard]] const PlaneCase& known() const { return known_; }
  [[nodiscard]] Index points() const { return known_.core().points; }
  /// z_a - z_b, simplified.
  [[nodiscard]] PlaneVector between(Index a, Index b) const { return plus(positions_[a], -1, positions_[b]); }
  [[nodiscard]] const std::optional<Surd>& squared(Index a, Index b) const { return squared_[a][b]; }
  /// The points at a known distance.
  [[nodiscard]] const std::vector<Index>& around(Index point) const { return around_[point]; }
  /// The pairs at a known distance.
  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }

  /// Two points that the relations make equal.
  [[nodiscard]] std::optional<Pair> coincidence() const;
  /// Whether two points would be equal if this simplified vector, which is not 0, were 0.
  [[nodiscard]] bool separates_points(const PlaneVector& vector) const;
  /// The known pairs as sides, only one of those that are complex multiples of each other.
  [[nodiscard]] std::vector<Side> independent_sides() const;

 private:
  void record(Index a, Index b, const Surd& squared);

  const PlaneCase& known_;
  std::vector<PlaneVector> positions_;
  std::vector<std::vector<std::optional<Surd>>> squared_;
  std::vector<std::vector<Index>> around_;
  std::vector<Pair> pairs_;
};

/// A vector as a proof writes it.
[[nodiscard]] plane::Sum written(const PlaneVector& vector);

}  // namespace edmc::distinct
