#include "numeric/layout/spacing.hpp"

#include <utility>

#include "model/adjacency.hpp"

namespace edmc {
namespace {

/// The extent of some points along the first two axes.
struct Box {
  double low[2] = {}, high[2] = {};

  Box(const Points& layout, std::span<const Index> points) {
    for (std::size_t k = 0; k < std::min<std::size_t>(layout.dimension(), 2) && !points.empty(); ++k) {
      low[k] = high[k] = layout[points[0]][k];
      for (const Index point : points) {
        low[k] = std::min(low[k], layout[point][k]), high[k] = std::max(high[k], layout[point][k]);
      }
    }
  }
  /// With a typical length to spare.
  [[nodiscard]] double side(std::size_t axis) const { return high[axis] - low[axis] + 1; }
};

}  // namespace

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

void lay_side_by_side(Points& layout, const std::vector<std::span<const Index>>& parts,
                      std::span<const Index> staying) {
  std::vector<Box> boxes;
  double area = 0;
  for (const std::span<const Index> part : parts) {
    boxes.emplace_back(layout, part);
    area += boxes.back().side(0) * boxes.back().side(1);
  }
  const Box held(layout, staying);
  const double left = staying.empty() ? 0 : held.low[0] + held.side(0);
  double corner[2] = {left, held.low[1]}, row_height = 0;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    if (layout.dimension() > 1 && corner[0] - left > 2 * std::sqrt(area)) {
      corner[0] = left, corner[1] += std::exchange(row_height, 0);
    }
    for (const Index point : parts[p]) {
      for (std::size_t k = 0; k < std::min<std::size_t>(layout.dimension(), 2); ++k) {
        layout[point][k] += corner[k] - boxes[p].low[k];
      }
    }
    corner[0] += boxes[p].side(0), row_height = std::max(row_height, boxes[p].side(1));
  }
}

}  // namespace edmc
