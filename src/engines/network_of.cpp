#include "engines/network_of.hpp"

#include <algorithm>
#include <atomic>

#include "model/parallel.hpp"

namespace edmc {

Network network_of(const Constraints& constraints, const Context& context) {
  Network network{constraints.points(), constraints.question().dimension};
  const bool anchored = !constraints.anchors().empty();
  if (!anchored) network.dimension = std::clamp<int>(static_cast<int>(network.points) - 1, 1, network.dimension);
  network.links.resize(constraints.size());
  std::atomic<bool> has_loop = false;
  context.parallel_for(constraints.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    context.check();
    for (std::size_t edge = begin; edge < end; ++edge) {
      Interval lengths = constraints.safe_lengths(edge);
      if (lengths.lower > lengths.upper) lengths = lengths.middle();
      const auto [a, b] = constraints.ends(edge);
      if (a == b) has_loop = true;
      network.links[edge] = {a, b, lengths.lower, lengths.upper};
    }
  });
  const auto is_idle = [&](const Link& link) {
    return link.a == link.b || (anchored && constraints.anchor_position(link.a) != nullptr &&
                                constraints.anchor_position(link.b) != nullptr);
  };
  if (anchored || has_loop) std::erase_if(network.links, is_idle);
  network.anchor_positions = Points(constraints.anchors().size(), network.dimension);
  for (const AnchoredPoint& anchor : constraints.anchors()) {
    std::ranges::transform(*constraints.anchor_position(anchor.point),
                           network.anchor_positions[network.anchors.size()].begin(), &Rational::to_double);
    network.anchors.push_back(anchor.point);
  }
  return network;
}

double length_scale(const Network& network) {
  double longest = 0;
  for (const Link& link : network.links) longest = std::max(longest, link.lower);
  return longest > 0 ? longest : 1;
}

}  // namespace edmc
