#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/adjacency.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/search_proof.hpp"

namespace edmc::check {

/// A plan that has been checked against a core. Here a point goes by the number of the step that places it, and
/// lengths are in units of 2^scale, which brings the longest near 1.
struct Plan {
  static constexpr std::size_t most_points = 2000, most_axes = 12;

  /// The range of the squared distance to an earlier point.
  struct Tie {
    Index to = 0;
    Interval squared;
    bool is_bar = false, is_exact = false;
  };

  enum class Kind {
    origin,
    /// Opens an axis, and lies on its positive side: any solution can be moved into this frame.
    frame,
    /// Lies on one side or the other of the hyperplane through its support.
    mirror,
    flat
  };

  struct Step {
    Index point = 0;
    Kind kind = Kind::origin;
    /// The first is a bar.
    std::vector<Tie> support;
    /// The other bars to earlier points.
    std::vector<Tie> closing;
    /// For a flat step, the point as an affine combination of its support.
    std::vector<Interval> weights;

    /// All bars to earlier points.
    [[nodiscard]] std::vector<Tie> bars() const;
  };

  /// Throws Rejection.
  Plan(const Core& core, std::span<const PlanStep> proposed, const Context& context);

  /// The number of variable j of a step.
  [[nodiscard]] std::size_t variable(std::size_t step, std::size_t j) const { return step * (axes + 1) + j; }
  [[nodiscard]] std::size_t step_of(std::size_t variable) const { return variable / (axes + 1); }

  /// n points need at most n - 1 axes.
  std::size_t axes = 0;
  int scale = 0;
  std::vector<Step> steps;
};

/// The weights that make the point of a step an affine combination of its support, if exact bars join them all, the
/// support is affinely independent, and the point has height zero over it.
[[nodiscard]] std::optional<std::vector<Rational>> flat_weights(const Core& core, const Adjacency& adjacency,
                                                                const PlanStep& step);

}  // namespace edmc::check
