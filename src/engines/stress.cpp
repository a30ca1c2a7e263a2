// The squared error of the lengths is convex in the Gram matrix, so with enough dimensions descent finds its minimum.
// There the tensions (length - target) / length have a positive semidefinite Laplacian, and their energy at the
// targets is minus the squared error. A little more tension on every edge makes room for rounding.
#include "engines/stress.hpp"

#include <algorithm>
#include <cmath>

#include "engines/network_of.hpp"
#include "engines/proves.hpp"
#include "graph/graph.hpp"
#include "model/random.hpp"
#include "numeric/refine.hpp"

namespace edmc {
namespace {

Points random_layout(const Network& network, const Context& context) {
  // A semidefinite program with m constraints has a solution of rank r with r (r + 1) / 2 <= m.
  const auto rank = static_cast<std::size_t>(std::sqrt(2.0 * static_cast<double>(network.links.size()))) + 1;
  Points layout(network.points,
                std::max<std::size_t>(std::min<std::size_t>(rank, network.points - 1), network.dimension));
  Random random(context.seed(), 0x57e55);
  const double spread = length_scale(network) / std::sqrt(static_cast<double>(layout.dimension()));
  for (double& value : layout.values()) value = spread * random.normal();
  return layout;
}

}  // namespace

std::optional<Contradiction> refute_by_stress(const Constraints& constraints, const Network& network,
                                              const Context& context) {
  Points layout = random_layout(network, context);
  const double scale = length_scale(network);
  const Refinement fit =
      refine(network, layout, {.iterations = 300, .relative_gain = 1e-13, .good_enough = 1e-8 * scale}, context);
  if (fit.largest_error <= 1e-7 * scale) return std::nullopt;

  std::vector<double> tensions;
  double energy = 0, capacity = 0, strongest = 0;
  for (const Link& link : network.links) {
    const double length = std::max(layout.distance(link.a, link.b), 1e-9 * scale);
    const double target = std::clamp(length, link.lower, link.upper);
    tensions.push_back((length - target) / length);
    energy += tensions.back() * (target / scale) * (target / scale);
    capacity += (std::min(link.upper, 4 * length) / scale) * (std::min(link.upper, 4 * length) / scale);
    strongest = std::max(strongest, std::abs(tensions.back()));
  }
  if (!(energy < 0) || !std::isfinite(strongest)) return std::nullopt;

  // First without the edges that carry next to nothing.
  const double extra = -energy / (4 * capacity);
  for (const double negligible : {1e-4 * strongest, -1.0}) {
    Contradiction found{first_vertices(network.points)};
    StressProof stress;
    for (std::size_t k = 0; k < tensions.size(); ++k) {
      if (std::abs(tensions[k]) <= negligible) continue;
      found.pairs.push_back({network.links[k].a, network.links[k].b});
      stress.weights.push_back(Rational::from_double(std::round((tensions[k] / extra + 1) * 1024)));
    }
    found.argument = std::move(stress);
    if (proves(constraints, found, context)) return found;
  }
  return std::nullopt;
}

}  // namespace edmc
