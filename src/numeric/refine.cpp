#include "numeric/refine.hpp"

#include "numeric/refiner.hpp"

namespace edmc {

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
  const std::vector<Index> origin = arrange(springs, network.anchors, &context).point;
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
