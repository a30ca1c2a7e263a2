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
  /// A compressed spring softens sideways by its strain, but here by no more than this. With 0 the model is convex, and
  /// with -1 it has all but the true Hessian.
  double least_strain = 0;
  /// With 0, each spring is taken as being at its one right length. That gives the normal matrix of least squares.
  double tension = 1;

  [[nodiscard]] bool convex() const { return least_strain == 0; }
};

/// One spring in the model. With u its direction, its stiffness is along * u u^T + across * I, and half the gradient
/// of its energy at end a is force * u.
struct Tangent {
  double force = 0, along = 0, across = 0;
};

/// Also writes the unit vector from b to a.
[[nodiscard]] inline Tangent tangent(const Spring& spring, const Points& layout, auto dimension, Curvature curvature,
                                     double* direction) {
  const double* const x = layout.values().data();
  double squared = 0;
  for (std::size_t k = 0; k < dimension; ++k) {
    direction[k] = x[spring.a * dimension + k] - x[spring.b * dimension + k];
    squared += direction[k] * direction[k];
  }
  const double length = std::sqrt(squared), excess = curvature.tension * spring.excess(length);
  double strain = 0;
  if (squared > 0) [[likely]] {
    const double inverse = 1 / length;
    for (std::size_t k = 0; k < dimension; ++k) direction[k] *= inverse;
    strain = std::min(std::max(excess * inverse, curvature.least_strain), 1.0);
  } else {
    // Arbitrary, so that ends which coincide can part.
    Random random(spring.a, spring.b);
    for (std::size_t k = 0; k < dimension; ++k)
      direction[k] = random.uniform() - 0.5, squared += direction[k] * direction[k];
    for (std::size_t k = 0; k < dimension; ++k) direction[k] /= std::sqrt(squared);
    strain = spring.upper > 0 ? 0 : 1;
  }
  const bool slack = spring.lower < spring.upper && excess == 0 && curvature.tension > 0;
  return {spring.weight * excess, slack ? 0 : spring.weight * (1 - strain),
          spring.weight * (strain + curvature.damping)};
}

/// Vectors have a row for each moving point.
class StepSolver {
 public:
  virtual ~StepSolver() = default;

  /// Takes the model about a layout, and writes minus half its gradient. False if the model is seen to have no minimum.
  virtual bool linearise(const Points& layout, Curvature curvature, std::span<double> descent) = 0;

  /// Writes how far the points give way to a load, and returns the product of the two: for the descent, the fall in
  /// energy that the model promises. Nothing if the model turns out to have no minimum. An iterative solver stops at
  /// a relative error of about `accuracy`.
  virtual std::optional<double> solve(std::span<const double> load, double accuracy, std::span<double> step) = 0;

  /// A step is straight, and so stretches a spring that it turns. This may bend it where that costs most.
  virtual void bend(const Points& /*layout*/, std::span<double> /*step*/) const {}

  /// All effort so far, in nominal nanoseconds.
  double effort = 0;
};

/// Whether to take the direct solver, where each model is to be solved for about `loads` loads.
[[nodiscard]] bool factoring_pays(const Springs& springs, std::size_t dimension, double loads = 1);

/// The springs have to outlive a solver.
[[nodiscard]] std::unique_ptr<StepSolver> direct_solver(const Springs& springs, std::size_t dimension);
[[nodiscard]] std::unique_ptr<StepSolver> iterative_solver(const Springs& springs, std::size_t dimension,
                                                           const Context& context);

}  // namespace edmc
