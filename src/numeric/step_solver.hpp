#pragma once

#include <memory>
#include <optional>
#include <span>

#include "model/context.hpp"
#include "model/random.hpp"
#include "numeric/springs.hpp"

// The quadratic model of the springs' energy about a layout, and two ways to find its minimum.
namespace edmc {

/// Which quadratic model to take.
struct Curvature {
  /// Stiffness added to each spring in all directions, as a share of its weight. Unlike a multiple of the identity, it
  /// does not hold back the smooth motions of a large network; and at 1 the model lies above the energy everywhere.
  double damping = 0;
  /// Whether compressed springs count as softening sideways, as they do in the true Hessian. If not, it is convex.
  bool exact = false;
};

/// One spring in the model. With u its direction, its stiffness is along * u u^T + across * I, and half the gradient
/// of its energy at end a is force * u.
struct Tangent {
  double force = 0, along = 0, across = 0;
};

[[nodiscard]] inline Tangent tangent(const Spring& spring, double length, double inverse_length, Curvature curvature) {
  const double excess = spring.excess(length);
  const bool slack = (spring.lower < length) & (length < spring.upper);
  const double strain = spring.upper > 0 ? std::max(excess * inverse_length, curvature.exact ? -1.0 : 0.0) : 1;
  return {spring.weight * excess, slack ? 0 : spring.weight * (1 - strain),
          spring.weight * (strain + curvature.damping)};
}

/// Writes the unit vector from b to a, and returns the spring's tangent. Ends that coincide have no direction, and are
/// given an arbitrary one, so that they part.
inline Tangent linearise(const Spring& spring, const double* layout, std::size_t dimension, Curvature curvature,
                         double* direction) {
  double squared = 0;
  for (std::size_t k = 0; k < dimension; ++k) {
    direction[k] = layout[spring.a * dimension + k] - layout[spring.b * dimension + k];
    squared += direction[k] * direction[k];
  }
  const double length = std::sqrt(squared);
  double norm = length;
  if (squared == 0) [[unlikely]] {
    Random random(spring.a, spring.b);
    for (std::size_t k = 0; k < dimension; ++k)
      direction[k] = random.uniform() - 0.5, squared += direction[k] * direction[k];
    norm = std::sqrt(squared);
  }
  const double inverse = 1 / norm;
  for (std::size_t k = 0; k < dimension; ++k) direction[k] *= inverse;
  return tangent(spring, length, inverse, curvature);
}

class StepSolver {
 public:
  virtual ~StepSolver() = default;

  /// Writes the move to the minimum of the model, for the moving points, and returns the fall in energy that the model
  /// promises; nothing if it has no minimum. An iterative solver stops at a relative error of about `accuracy`.
  virtual std::optional<double> propose(const Points& layout, Curvature curvature, double accuracy,
                                        std::span<double> step) = 0;

  /// All effort so far, in nominal nanoseconds.
  double effort = 0;
};

/// The multiplications that one factorisation by the direct solver takes.
[[nodiscard]] double factoring_cost(const Springs& springs, std::size_t dimension);

/// The springs have to outlive a solver. Their weights and lengths may change between calls.
[[nodiscard]] std::unique_ptr<StepSolver> direct_solver(const Springs& springs, std::size_t dimension);
[[nodiscard]] std::unique_ptr<StepSolver> iterative_solver(const Springs& springs, std::size_t dimension,
                                                           const Context& context);

}  // namespace edmc
