#include "numeric/refiner.hpp"

#include <limits>
#include <utility>

#include "numeric/kernels.hpp"
#include "numeric/step_solver.hpp"

namespace edmc {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

Refinement measure_block(std::span<const Spring> springs, const Points& layout, auto dimension) {
  const double* const x = layout.values().data();
  Refinement state;
  for (const Spring& spring : springs) {
    const double excess =
        spring.excess(std::sqrt(squared_distance(x + spring.a * dimension, x + spring.b * dimension, dimension)));
    state.cost += spring.weight * excess * excess;
    state.largest_error = std::max(state.largest_error, std::abs(excess));
  }
  return state;
}

/// Levenberg-Marquardt control. The damping is a multiple of the typical strain, so it vanishes with the errors: that
/// keeps convergence quadratic on flexible networks, and linear on singular ones such as a taut chain.
class Damping {
 public:
  explicit Damping(const Springs& springs) {
    const std::size_t stride = springs.list.size() / 4096 + 1;
    for (std::size_t k = 0; k < springs.list.size(); k += stride) {
      const Spring& spring = springs.list[k];
      total_weight += stride * spring.weight;
      energy_of_collapse_ += stride * spring.weight * spring.lower * spring.lower;
    }
  }

  [[nodiscard]] Curvature curvature(double cost) const {
    return {factor_ * std::sqrt(cost / (cost + energy_of_collapse_)), slow_ && wait_ == 0 ? -1.0 : 0.0};
  }

  /// After a step that gained `share` of the cost, and `quality` times what the model promised.
  void accept(double share, double quality) {
    factor_ = std::max(factor_ * (quality > 0.75 ? 0.2 : quality > 0.25 ? 1 : 3), 1e-6);
    // Slow progress means that errors will remain, and then only the true Hessian converges fast.
    slow_ = share < 0.05;
    wait_ = std::max(wait_ - 1, 0);
  }

  void reject(Curvature tried) {
    if (!tried.convex()) {
      wait_ = patience_, patience_ = std::min(2 * patience_, 8);
    } else {
      factor_ = std::max(8 * factor_, 0.05);
    }
  }

  /// From a sample.
  double total_weight = 0;

 private:
  double energy_of_collapse_ = 0, factor_ = 0.1;
  bool slow_ = false;
  int wait_ = 0,
      patience_ = 1;  // Convex steps before the true Hessian is tried again: now, and after its next failure.
};

}  // namespace

Refinement measure(const Springs& springs, const Points& layout, const Context& context) {
  const auto part = [&](std::size_t begin, std::size_t end) {
    const auto some = std::span(springs.list).subspan(begin, end - begin);
    return with_dimension(layout.dimension(), [&](auto d) { return measure_block(some, layout, d); });
  };
  return fold_blocks(&context, springs.list.size(), part, [](const Refinement& one, const Refinement& other) {
    return Refinement{one.cost + other.cost, std::max(one.largest_error, other.largest_error)};
  });
}

Refiner::Refiner(const Springs& springs, std::size_t dimension, const Context& context)
    : springs_(springs),
      context_(context),
      direct_(factoring_pays(springs, dimension) ? direct_solver(springs, dimension) : nullptr) {}

Refiner::~Refiner() = default;

Refinement Refiner::descend(Points& layout, const RefineOptions& options) {
  Refinement state = measure(springs_, layout, context_);
  // The iterative solver groups points by their weights, so it cannot be kept.
  const auto iterative = direct_ ? nullptr : iterative_solver(springs_, layout.dimension(), context_);
  StepSolver* const solver = direct_ ? direct_.get() : iterative.get();
  Damping damping(springs_);
  Points trial = layout;
  std::vector<double> descent(springs_.moving * layout.dimension()), step(descent.size());
  const double effort_to_measure = 200 + 2.0 * springs_.list.size() * layout.dimension();

  bool converged = false;
  for (int iteration = 0;; ++iteration) {
    const double rounding = epsilon * largest_coordinate(layout);
    converged = converged || state.cost == 0 || state.largest_error <= std::max(options.good_enough, rounding);
    if (converged || iteration >= options.iterations || context_.stopped()) break;

    const Curvature curvature = damping.curvature(state.cost);
    const auto promised =
        solver->linearise(layout, curvature, descent) ? solver->solve(descent, 0.1, step) : std::nullopt;
    if (!promised) {
      damping.reject(curvature);
      continue;
    }
    solver->bend(layout, step);
    for (std::size_t k = 0; k < step.size(); ++k) trial.values()[k] = layout.values()[k] + step[k];
    const Refinement next = measure(springs_, trial, context_);
    solver->effort += effort_to_measure;
    const double gain = state.cost - next.cost;
    const double lost_in_rounding = 4 * epsilon * state.cost + rounding * rounding * damping.total_weight / 16;
    converged = std::max(gain, *promised) <= options.relative_gain * state.cost + (gain > 0 ? 0 : lost_in_rounding) &&
                !context_.stopped();
    if (gain > 0) {
      damping.accept(gain / state.cost, gain / *promised);
      std::ranges::copy(trial.values(), layout.values().begin());
      state = next;
    } else {
      damping.reject(curvature);
    }
  }
  state.converged = converged;
  state.work = 1 + static_cast<Work>((effort_to_measure + std::exchange(solver->effort, 0)) / 1000);
  return state;
}

}  // namespace edmc
