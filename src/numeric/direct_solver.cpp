#include <numeric>

#include "numeric/envelope.hpp"
#include "numeric/step_solver.hpp"

namespace edmc {
namespace {

/// For each moving point, the first point that it is linked to, or itself.
std::vector<Index> first_neighbours(const Springs& springs) {
  std::vector<Index> first(springs.moving);
  std::iota(first.begin(), first.end(), Index{0});
  for (const Spring& spring : springs.list) {
    if (spring.b < springs.moving) first[spring.b] = std::min(first[spring.b], spring.a);
  }
  return first;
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
        descent_(matrix_.size()),
        direction_(dimension),
        effort_per_step_(0.6 * factoring_cost(springs, dimension) + 40.0 * matrix_.size() +
                         8.0 * springs.list.size() * dimension * dimension) {}

  std::optional<double> propose(const Points& layout, Curvature curvature, double, std::span<double> step) override {
    effort += effort_per_step_;
    matrix_.clear();
    std::ranges::fill(descent_, 0.0);
    for (const Spring& spring : springs_.list) {
      if (spring.a >= springs_.moving) break;
      add(spring, linearise(spring, layout.values().data(), dimension_, curvature, direction_.data()));
    }
    if (!matrix_.factor(4e-16) && curvature.exact) return std::nullopt;
    std::ranges::copy(descent_, step.begin());
    matrix_.solve(step);
    return dot(descent_.data(), step.data(), descent_.size());
  }

 private:
  void add(const Spring& spring, Tangent tangent) {
    const std::size_t a = spring.a * dimension_, b = spring.b * dimension_;
    const bool both_move = spring.b < springs_.moving;
    for (std::size_t i = 0; i < dimension_; ++i) {
      descent_[a + i] -= tangent.force * direction_[i];
      if (both_move) descent_[b + i] += tangent.force * direction_[i];
      for (std::size_t j = 0; j <= i; ++j) {
        const double entry = tangent.along * direction_[i] * direction_[j] + (i == j ? tangent.across : 0);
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
  std::vector<double> descent_, direction_;
  double effort_per_step_;
};

}  // namespace

double factoring_cost(const Springs& springs, std::size_t dimension) {
  // Eliminating a point updates each pair of the later points whose rows have begun.
  std::vector<Index> beginning(springs.moving);
  for (const Index first : first_neighbours(springs)) ++beginning[first];
  double cost = 0, open = 0;
  for (const Index count : beginning) open += count, cost += open * open, open -= 1;
  return cost * std::pow(dimension, 3) / 2;
}

std::unique_ptr<StepSolver> direct_solver(const Springs& springs, std::size_t dimension) {
  return std::make_unique<DirectSolver>(springs, dimension);
}

}  // namespace edmc
