#include "fit/triangles.hpp"

#include "fit/statistics.hpp"

namespace edmc::fitting {
namespace {

constexpr std::size_t most_corners = 48;

/// Up to a tenth of the longest side, which leaves room for noise.
bool is_triangle(double x, double y, double z) { return 1.9 * std::max({x, y, z}) <= x + y + z; }

}  // namespace

Marks unsupported_springs(const Springs& springs, Meter& meter) {
  const auto adjacency = Adjacency::stoppable(springs.points, springs.list, meter.context());
  Marks marks(springs.list.size());
  // For each spring, its sound triangles as a share of the most that it could have.
  std::vector<double> support(marks.size(), 1), length_from_a(springs.points, -1);
  for (Index a = 0; a < springs.points; ++a) {
    for (const Arc arc : adjacency[a]) length_from_a[arc.to] = middle(springs.list[arc.edge]);
    for (const Arc arc : adjacency[a]) {
      const std::span<const Arc> onward = adjacency[arc.to];
      // Each spring is seen once, and from its end of higher degree, so that the other has the fewer corners to try.
      if (std::pair(onward.size(), arc.to) > std::pair(adjacency[a].size(), a)) continue;
      double tried = 0, sound = 0, broken = 0;
      for (std::size_t k = 0; k < onward.size(); k += onward.size() / most_corners + 1, ++tried) {
        if (length_from_a[onward[k].to] < 0) continue;
        const bool fits = is_triangle(middle(springs.list[arc.edge]), middle(springs.list[onward[k].edge]),
                                      length_from_a[onward[k].to]);
        ++(fits ? sound : broken);
      }
      marks[arc.edge] = 3 * broken > 2 * sound && broken >= 2;
      if (onward.size() >= 5) support[arc.edge] = sound / tried;
      meter.add(0.01 * tried);
    }
    for (const Arc arc : adjacency[a]) length_from_a[arc.to] = -1;
  }
  const double usual = sampled_quantile(support.size(), 0.3, [&](std::size_t k) { return support[k]; });
  for (std::size_t k = 0; k < marks.size(); ++k) marks[k] = marks[k] || support[k] < usual / 2;
  return marks;
}

}  // namespace edmc::fitting
