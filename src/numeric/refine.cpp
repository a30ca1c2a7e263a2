#include "numeric/refine.hpp"

#include <limits>

#include "numeric/refiner.hpp"
#include "numeric/step_solver.hpp"

namespace edmc {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

template <std::size_t fixed_dimension>
Refinement measure_block(std::span<const Spring> springs, const Points& layout) {
  const std::size_t dimension = fixed_dimension ? fixed_dimension : layout.dimension();
  const double* const x = layout.values().data();
  Refinement state;
  for (const Spring& spring : springs) {
    double squared = 0;
    for (std::size_t k = 0; k < dimension; ++k) {
      const double difference = x[spring.a * dimension + k] - x[spring.b * dimension + k];
      squared += difference * difference;
    }
    const double excess = spring.excess(std::sqrt(squared));
    state.cost += spring.weight * excess * excess;
    state.largest_error = std::max(state.largest_error, std::abs(excess));
  }
  return state;
}

double largest_coordinate(const Points& layout) {
  double largest = 0;
  for (const double value : layout.values()) largest = std::max(largest, std::abs(value));
  return largest;
}

/// Levenberg-Marquardt control. The damping is a multiple of the typical strain, so it vanishes with the errors: that
/// keeps convergence quadratic on flexible networks, and linear on singular ones such as a taut chain.
class Damping {
 public:
  explicit Damping(const Springs& springs) {
    for (const Spring& spring : springs.list) {
      total_weight += spring.weight;
      energy_of_collapse_ += spring.weight * spring.lower * spring.lower;
    }
  }

  [[nodiscard]] Curvature curvature(double cost) const {
    return {factor_ * std::sqrt(cost / (cost + energy_of_collapse_)), slow_ && wait_ == 0};
  }

  /// After a step that gained `share` of the cost, and `quality` times what the model promised.
  void accept(double share, double quality) {
    factor_ = std::max(factor_ * (quality > 0.75 ? 0.2 : quality > 0.25 ? 1 : 3), 1e-6);
    // Slow progress means that errors will remain, and then only the true Hessian converges fast.
    slow_ = share < 0.05;
    wait_ = std::max(wait_ - 1, 0);
  }

  void reject(Curvature tried) {
    if (tried.exact) {
      wait_ = patience_, patience_ = std::min(2 * patience_, 8);
    } else {
      factor_ = std::max(8 * factor_, 0.05);
    }
  }

  double total_weight = 0;

 private:
  double energy_of_collapse_ = 0, factor_ = 0.1;
  bool slow_ = false;
  int wait_ = 0,
      patience_ = 1;  // Convex steps before the true Hessian is tried again: now, and after its next failure.
};

bool factoring_pays(const Springs& springs, std::size_t dimension) {
  // Against the cost of an iterative solve. Networks with few springs to spare are ill conditioned, and take longer.
  const double entries = static_cast<double>(springs.list.size() * dimension);
  const bool sparse = springs.list.size() < 2 * dimension * springs.moving;
  const double longest_between_polls = 5e8;
  return factoring_cost(springs, dimension) < std::min(1e5 + (sparse ? 4000 : 200) * entries, longest_between_polls);
}

}  // namespace

Refinement measure(const Springs& springs, const Points& layout, const Context& context) {
  const auto kernel = layout.dimension() == 2   ? measure_block<2>
                      : layout.dimension() == 3 ? measure_block<3>
                                                : measure_block<0>;
  constexpr std::size_t block = 1 << 14;
  if (springs.list.size() <= block) return kernel(springs.list, layout);
  std::vector<Refinement> blocks((springs.list.size() + block - 1) / block);
  context.parallel_for(springs.list.size(), block, [&](std::size_t begin, std::size_t end) {
    blocks[begin / block] = kernel(std::span(springs.list).subspan(begin, end - begin), layout);
  });
  Refinement total;
  for (const Refinement& part : blocks) {
    total.cost += part.cost, total.largest_error = std::max(total.largest_error, part.largest_error);
  }
  return total;
}

Refiner::Refiner(const Springs& springs, std::size_t dimension, const Context& context)
    : springs_(springs),
      context_(context),
      solver_(factoring_pays(springs, dimension) ? direct_solver(springs, dimension)
                                                 : iterative_solver(springs, dimension, context)) {}

Refiner::~Refiner() = default;

Refinement Refiner::descend(Points& layout, const RefineOptions& options) {
  Refinement state = measure(springs_, layout, context_);
  Damping damping(springs_);
  Points trial = layout;
  std::vector<double> step(springs_.moving * layout.dimension());
  const double effort_to_measure = 200 + 2.0 * springs_.list.size() * layout.dimension();
  solver_->effort = effort_to_measure;
  bool converged = false;
  for (int iteration = 0;; ++iteration) {
    const double rounding = epsilon * largest_coordinate(layout);
    converged = converged || state.cost == 0 || state.largest_error <= std::max(options.good_enough, rounding);
    if (converged || iteration >= options.iterations || context_.stopped()) break;

    const Curvature curvature = damping.curvature(state.cost);
    const std::optional<double> promised = solver_->propose(layout, curvature, 0.1, step);
    if (!promised) {
      damping.reject(curvature);
      continue;
    }
    for (std::size_t k = 0; k < step.size(); ++k) trial.values()[k] = layout.values()[k] + step[k];
    const Refinement next = measure(springs_, trial, context_);
    solver_->effort += effort_to_measure;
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
  state.work = 1 + static_cast<Work>(solver_->effort / 1000);
  return state;
}

Refinement refine(const Network& network, Points& layout, const RefineOptions& options, const Context& context) {
  double longest = largest_coordinate(layout);
  for (const Link& link : network.links) longest = std::max(longest, link.lower);
  const double unit = binary_unit(longest);
  const double unit_weight = network.weights.empty() ? 1 : binary_unit(std::ranges::max(network.weights));

  Springs springs{network.points};
  springs.list.reserve(network.links.size());
  for (const Link& link : network.links) {
    const double weight = network.weights.empty() ? 1 : network.weights[springs.list.size()] / unit_weight;
    springs.list.push_back({link.a, link.b, link.lower / unit, link.upper / unit, weight});
  }
  const std::vector<Index> origin = arrange(springs, network.anchors).point;
  Points scaled = gather_rows(layout, origin);
  for (double& value : scaled.values()) value /= unit;

  RefineOptions scaled_options = options;
  scaled_options.good_enough /= unit;
  Refinement result = Refiner(springs, layout.dimension(), context).descend(scaled, scaled_options);
  for (Index point = 0; point < springs.moving; ++point) {
    std::ranges::transform(scaled[point], layout[origin[point]].begin(), [&](double value) { return value * unit; });
  }
  result.cost *= unit_weight * unit * unit;
  result.largest_error *= unit;
  result.work += static_cast<Work>(network.links.size() / 20);
  return result;
}

}  // namespace edmc
