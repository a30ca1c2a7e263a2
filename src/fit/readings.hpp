#pragma once

#include <string>
#include <vector>

#include "edmc/fit.hpp"
#include "model/context.hpp"
#include "model/validate.hpp"
#include "numeric/springs.hpp"

namespace edmc::fitting {

/// A problem as arranged springs, one for each reading, in units that make the usual length and weight about 1.
struct Readings {
  Springs springs;
  /// For each row, its point of the problem; for each spring, its distance there.
  Origins origins;
  /// The anchors in their rows, about the first of them; zero elsewhere.
  Points layout;
  std::vector<AnchoredPoint> anchors;
  /// One length here, and the standard deviation of a spring of weight 1, in the units of the problem.
  double unit = 1, unit_sd = 1;

  /// What the problem's sd, if it has any, say that the variance of a spring of weight 1 is.
  [[nodiscard]] double stated_variance() const { return (unit_sd / unit) * (unit_sd / unit); }
};

/// Throws InputError on bad anchors, and with millions of readings, Stopped.
[[nodiscard]] Readings read_springs(const Problem& problem, const FitOptions& options, const Context& context,
                                    std::vector<std::string>& notes);

/// The variance of a spring of weight 1 that comes from the last digit written alone.
[[nodiscard]] double rounding_variance(const Problem& problem, const Readings& readings);

/// The layout in the order, the units and the frame of the problem, with the anchors exactly as given.
[[nodiscard]] Points restore(const Readings& readings, const Points& layout);

}  // namespace edmc::fitting
