#include "numeric/layout/link_graph.hpp"

#include "numeric/quantile.hpp"
#include "numeric/springs.hpp"

namespace edmc {
namespace {

/// The median of a size over an even sample of the links, leaving out zeros. 0 if all are.
template <class Size>
double typical(std::span<const Link> links, Size size) {
  std::vector<double> sample;
  for (std::size_t k = 0; k < links.size(); k += 1 + links.size() / 1000) {
    if (size(links[k]) > 0) sample.push_back(size(links[k]));
  }
  return quantile(std::move(sample), 0.5);
}

/// Turns the interval of a link into that of a tie.
struct Fitting {
  double slack = 0, room = 0, per_unit = 1;

  [[nodiscard]] Tie operator()(const Link& link) const {
    const double lower = std::max(link.lower - slack, 0.0), upper = link.upper + slack;
    const double spare = std::min(room, (upper - lower) / 8);
    const double start = lower > 0 ? lower + spare : 0;
    // The factor makes up for the rounding to a float, which must not widen the interval.
    const double width = std::min((upper - spare - start) * per_unit * (1 - 0x1p-24), 1e30);
    return {link.b, static_cast<float>(width), start * per_unit};
  }
};

}  // namespace

LinkGraph::LinkGraph(const Network& network, double slack, const Context& context) {
  const std::span<const Link> links = network.links;
  const double length = typical(links, [](const Link& link) { return link.lower; });
  unit_ = binary_unit(length > 0 ? length : typical(links, [](const Link& link) { return link.upper; }));
  typical_width_ = typical(links, [&](const Link& link) { return link.upper - link.lower + 2 * slack; }) / unit_;

  // Room for coordinates ten thousand times the longest length.
  const double longest = parallel_max(&context, links.size(), unit_, [&](std::size_t k) { return links[k].lower; });
  const auto both_ways = [links, fitting = Fitting{slack, 1e-11 * longest, 1 / unit_}](std::size_t k,
                                                                                       const auto& file) {
    const Tie tie = fitting(links[k]);
    file(links[k].a, tie), file(links[k].b, Tie{links[k].a, tie.width, tie.lower});
  };
  ties_ = Grouped<Tie>({network.points, links.size(), 2 * links.size(), &context, true}, both_ways);
}

}  // namespace edmc
