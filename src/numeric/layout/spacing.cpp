#include "numeric/layout/spacing.hpp"

#include "model/adjacency.hpp"

namespace edmc {

std::vector<Pair> close_pairs(const Points& layout, double gap, Meter& meter) {
  // Points that are close are close along any direction. A random one is not that of the rows of a lattice.
  const std::size_t d = layout.dimension();
  Random random(0);
  Points axis(2, d);
  for (double& value : axis[0]) value = random.normal();
  const double reach = gap * axis.distance(0, 1);
  std::vector<std::pair<double, Index>> sweep;
  for (Index row = 0; row < layout.size(); ++row) {
    double along = 0;
    for (std::size_t k = 0; k < d; ++k) along += axis[0][k] * layout[row][k];
    if (std::isfinite(along)) sweep.emplace_back(along, row);
  }
  std::ranges::sort(sweep);
  std::vector<Pair> pairs;
  for (std::size_t i = 0; i < sweep.size(); ++i) {
    const std::size_t most = pairs.size() + 8;
    std::size_t j = i + 1;
    for (; j < sweep.size() && sweep[j].first - sweep[i].first < reach && pairs.size() < most; ++j) {
      const auto [a, b] = std::minmax(sweep[i].second, sweep[j].second);
      if (squared_distance(layout[a].data(), layout[b].data(), d) < gap * gap) pairs.push_back({a, b});
    }
    meter.add(0.05 + 0.005 * static_cast<double>(j - i));
  }
  return pairs;
}

bool repel(Patch& patch, double gap, Meter& meter) {
  constexpr Index few = 64;
  std::vector<Pair> pairs = close_pairs(patch.layout, gap, meter);
  const bool crowded = !pairs.empty();
  if (patch.springs.points <= few) {
    pairs.clear();
    for (Index b = 0; b < patch.springs.points; ++b) {
      for (Index a = 0; a < b; ++a) pairs.push_back({a, b});
    }
  }
  const Adjacency adjacency(patch.springs.points, patch.springs.list);
  std::vector<Spring> springs;
  for (const auto [a, b] : pairs) {
    const std::optional<std::uint32_t> link = adjacency.find(a, b);
    if (a >= patch.springs.moving || (link && patch.springs.list[*link].lower >= gap)) continue;
    springs.push_back({a, b, gap, std::numeric_limits<double>::infinity()});
  }
  add_springs(patch.springs, springs);
  patch.assess(meter);
  return crowded;
}

}  // namespace edmc
