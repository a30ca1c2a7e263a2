#include "fit/response.hpp"

#include <utility>

#include "numeric/envelope.hpp"
#include "numeric/kernels.hpp"

namespace edmc::fitting {
namespace {

/// Stands in for a pseudo-inverse: motions that no spring resists come out huge, and all others as they are.
constexpr Curvature nearly_free{.damping = 1e-11, .tension = 0};

/// From the share h of a kept reading in its own fitted value, the variance ratio without it.
double without_itself(double share) { return share / std::max(1 - share, 1e-12); }

std::vector<double> exact_variances(const Springs& springs, const Marks& left_out, const Points& layout, Meter& meter) {
  const Springs kept = without(springs, left_out, meter.context());
  Response response(kept, layout, springs.list.size(), meter);
  std::vector<double> variances, load;
  for (std::size_t k = 0; k < left_out.size(); ++k) {
    response.pull(springs.list[k], 1);
    load = response.load;
    const double share = springs.list[k].weight * dot(load.data(), response.move(0).values().data(), load.size());
    variances.push_back(left_out[k] ? share : without_itself(share));
  }
  return variances;
}

std::vector<double> local_variances(const Springs& springs, const Marks& left_out, const Points& layout, Meter& meter) {
  // The neighbours of an end are uncertain too.
  constexpr double allowance = 1.5;
  const std::size_t d = layout.dimension();
  const auto adjacency = Adjacency::stoppable(springs.points, springs.list, meter.context());
  std::vector<double> variances(springs.list.size()), directions, solved(d);
  EnvelopeMatrix normal{std::vector<std::size_t>(d, 0)};
  for (Index point = 0; point < springs.moving; ++point) {
    const std::span<const Arc> arcs = adjacency[point];
    directions.resize(arcs.size() * d), normal.clear();
    for (std::size_t k = 0; k < arcs.size(); ++k) {
      double* const u = &directions[k * d];
      const Tangent model = tangent(springs.list[arcs[k].edge], layout, d, nearly_free, u);
      for (std::size_t i = 0; i < d && !left_out[arcs[k].edge]; ++i) {
        for (std::size_t j = 0; j <= i; ++j) normal(i, j) += model.along * u[i] * u[j];
        normal(i, i) += model.across;
      }
    }
    for (std::size_t i = 0; i < d; ++i) normal(i, i) += 1e-30;
    normal.factor(0);
    for (std::size_t k = 0; k < arcs.size(); ++k) {
      std::copy_n(&directions[k * d], d, solved.begin()), normal.solve(solved);
      const double share = springs.list[arcs[k].edge].weight * dot(&directions[k * d], solved.data(), d);
      variances[arcs[k].edge] += allowance * (left_out[arcs[k].edge] ? share : without_itself(share));
    }
    meter.add((0.05 + 0.003 * d * d) * arcs.size());
  }
  return variances;
}

}  // namespace

Response::Response(const Springs& springs, const Points& layout, double loads, Meter& meter)
    : load(springs.moving * layout.dimension()),
      layout_(layout),
      meter_(meter),
      solver_(factoring_pays(springs, layout.dimension(), loads) || is_small(springs, layout.dimension())
                  ? direct_solver(springs, layout.dimension())
                  : iterative_solver(springs, layout.dimension(), meter.context())),
      direction_(layout.dimension()),
      move_(layout.size(), layout.dimension()) {
  solver_->linearise(layout, nearly_free, load);
  std::ranges::fill(load, 0.0);
}

bool Response::is_small(const Springs& springs, std::size_t dimension) {
  const double count = springs.list.size(), size = springs.moving * static_cast<double>(dimension);
  return size <= 1500 && count * size * std::min(size, 200.0) <= 2e7;
}

void Response::pull(const Spring& spring, double force) {
  const std::size_t d = direction_.size();
  static_cast<void>(tangent(spring, layout_, d, nearly_free, direction_.data()));
  for (std::size_t k = 0; k < d; ++k) {
    if (spring.a * d < load.size()) load[spring.a * d + k] += force * direction_[k];
    if (spring.b * d < load.size()) load[spring.b * d + k] -= force * direction_[k];
  }
}

const Points& Response::move(double accuracy) {
  solver_->solve(load, accuracy, move_.values().first(load.size()));
  std::ranges::fill(load, 0.0);
  meter_.add(std::exchange(solver_->effort, 0) / 1000);
  return move_;
}

std::vector<double> prediction_variances(const Springs& springs, const Marks& left_out, const Points& layout,
                                         Meter& meter) {
  return Response::is_small(springs, layout.dimension()) ? exact_variances(springs, left_out, layout, meter)
                                                         : local_variances(springs, left_out, layout, meter);
}

}  // namespace edmc::fitting
