#include <numeric>

#include "numeric/envelope.hpp"
#include "numeric/kernels.hpp"
#include "numeric/step_solver.hpp"

namespace edmc {
namespace {

/// For each moving point, the first point that it is linked to, or itself. Only one spring in `stride` counts.
std::vector<Index> first_neighbours(const Springs& springs, std::size_t stride = 1) {
  std::vector<Index> first(springs.moving);
  std::iota(first.begin(), first.end(), Index{0});
  for (std::size_t k = 0; k < springs.list.size(); k += stride) {
    const Spring& spring = springs.list[k];
    if (spring.b < springs.moving) first[spring.b] = std::min(first[spring.b], spring.a);
  }
  return first;
}

/// The multiplications that one factorisation takes. With a stride, it is a lower bound.
double factoring_cost(const Springs& springs, std::size_t dimension, std::size_t stride = 1) {
  // Eliminating a point updates each pair of the later points whose rows have begun.
  std::vector<Index> beginning(springs.moving);
  for (const Index first : first_neighbours(springs, stride)) ++beginning[first];
  double cost = 0, open = 0;
  for (const Index count : beginning) open += count, cost += open * open, open -= 1;
  return cost * std::pow(dimension, 3) / 2;
}

EnvelopeMatrix empty_stiffness(const Springs& springs, std::size_t dimension) {
  std::vector<std::size_t> first;
  first.reserve(springs.moving * dimension);
  for (const Index point : first_neighbours(springs)) first.insert(first.end(), dimension, point * dimension);
  return EnvelopeMatrix(std::move(first));
}

class DirectSolver final : public StepSolver {
 public:
  DirectSolver(const Springs& springs, std::size_t dimension)
      : springs_(springs),
        dimension_(dimension),
        matrix_(empty_stiffness(springs, dimension)),
        effort_to_factor_(0.6 * factoring_cost(springs, dimension) + 40.0 * matrix_.size() +
                          5.0 * springs.list.size() * dimension * dimension) {}

  bool linearise(const Points& layout, Curvature curvature, std::span<double> descent) override {
    effort += effort_to_factor_;
    matrix_.clear();
    std::ranges::fill(descent, 0.0);
    with_dimension(dimension_, [&](auto d) {
      auto direction = coordinates(d);
      for (const Spring& spring : springs_.list) {
        if (spring.a >= springs_.moving) break;
        add(spring, tangent(spring, layout, d, curvature, direction.data()), direction, descent);
      }
    });
    return matrix_.factor(4e-16) || curvature.convex();
  }

  std::optional<double> solve(std::span<const double> load, double, std::span<double> step) override {
    effort += 1.5 * matrix_.entries() + 10.0 * matrix_.size();
    std::ranges::copy(load, step.begin());
    matrix_.solve(step);
    return dot(load.data(), step.data(), load.size());
  }

 private:
  void add(const Spring& spring, Tangent tangent, const auto& direction, std::span<double> descent) {
    const std::size_t a = spring.a * direction.size(), b = spring.b * direction.size();
    const bool both_move = spring.b < springs_.moving;
    for (std::size_t i = 0; i < direction.size(); ++i) {
      descent[a + i] -= tangent.force * direction[i];
      if (both_move) descent[b + i] += tangent.force * direction[i];
      for (std::size_t j = 0; j <= i; ++j) {
        const double entry = tangent.along * direction[i] * direction[j] + (i == j ? tangent.across : 0);
        matrix_(a + i, a + j) += entry;
        if (!both_move) continue;
        matrix_(b + i, b + j) += entry;
        matrix_(b + i, a + j) -= entry;
        if (i != j) matrix_(b + j, a + i) -= entry;
      }
    }
  }

  const Springs& springs_;
  std::size_t dimension_;
  EnvelopeMatrix matrix_;
  double effort_to_factor_;
};

}  // namespace

bool factoring_pays(const Springs& springs, std::size_t dimension, double loads) {
  // Against the cost of an iterative solve. Networks with few springs to spare are ill conditioned, and take longer.
  const double entries = static_cast<double>(springs.list.size() * dimension);
  const bool sparse = springs.list.size() < 2 * dimension * springs.moving;
  const double longest_between_polls = 5e8;
  const double affordable = std::min(1e5 + (sparse ? 4000 : 200) * entries * std::sqrt(loads), longest_between_polls);
  // No band is narrower than the number of springs at a point, and that is quicker to know.
  const double narrowest =
      springs.list.size() * std::pow(springs.moving / (springs.points + 1.0), 2) / (springs.moving + 1.0);
  if (springs.moving * narrowest * narrowest * std::pow(dimension, 3) / 2 > affordable) return false;
  if (springs.list.size() > 8 * parallel_block && factoring_cost(springs, dimension, 64) > affordable) return false;
  return factoring_cost(springs, dimension) < affordable;
}

std::unique_ptr<StepSolver> direct_solver(const Springs& springs, std::size_t dimension) {
  return std::make_unique<DirectSolver>(springs, dimension);
}

}  // namespace edmc
