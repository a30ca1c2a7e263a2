#pragma once

#include <optional>

#include "numeric/layout/patch.hpp"
#include "numeric/refiner.hpp"

namespace edmc {

/// About what the first steps of a descent on a region cost, beyond what is always worth spending.
[[nodiscard]] double least_descent(const Site& site, std::span<const Index> region);

/// Descends from layouts of one patch into its intervals, and offers the patch what it reaches.
class Descent {
 public:
  /// The patch has to outlive it, and keep its springs. A misfit of `leeway` is small enough.
  Descent(Patch& patch, double leeway, Meter& meter);

  /// Returns whether the patch now fits. Gives up soon after the meter passes `deadline`.
  bool from(Points& layout, double deadline);
  /// The same from the layout that the patch has.
  bool onward(double deadline);
  /// The same for a layout that nearly fits: it works on the violated links alone.
  bool ease(double deadline);

 private:
  bool newton(Points& layout, double share, double deadline);
  bool finish(Points& layout, double share, double deadline);
  /// Aims at the intervals less this share of their margins, and returns the least margin left.
  double aim(double share);
  /// Whether the smallest errors against the aims leave hope for the whole intervals.
  [[nodiscard]] bool hopeful(const Points& layout) const;

  Patch& patch_;
  double leeway_;
  Meter& meter_;
  Springs aims_;
  std::optional<Refiner> refiner_;
};

}  // namespace edmc
