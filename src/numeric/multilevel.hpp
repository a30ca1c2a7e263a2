#pragma once

#include <memory>

#include "numeric/smoother.hpp"

namespace edmc {

/// Relaxing point by point cannot bend a large network. This is added to the smoother to do so: the response of the
/// network if groups of neighbours each move as a rigid body.
class CoarseCorrection {
 public:
  virtual ~CoarseCorrection() = default;
  /// After the stiffness has been linearised about `layout`.
  virtual void update(const Points& layout) = 0;
  virtual void solve(std::span<const double> forces) = 0;
  /// Adds the moves of the last solve.
  virtual void add_to(std::span<double> moves) const = 0;
};

/// Null beyond three dimensions, and where there is nothing to bend. The arguments have to outlive it.
[[nodiscard]] std::unique_ptr<CoarseCorrection> coarse_correction(const Stiffness& stiffness, const Smoother& smoother);

}  // namespace edmc
