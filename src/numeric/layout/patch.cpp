#include "numeric/layout/patch.hpp"

#include <queue>
#include <utility>

#include "numeric/refiner.hpp"

namespace edmc {

bool Patch::offer(const Points& other, double leeway, Meter& meter) {
  const Refinement state = measure(springs, other, meter.context());
  meter.add(0.1 + 0.005 * springs.list.size());
  const bool fits = state.largest_error <= leeway && std::isfinite(state.cost);
  if (fits || state.cost < cost) layout = other, cost = state.cost, misfit = state.largest_error;
  return fits;
}

void Patch::assess(Meter& meter) {
  const Refinement state = measure(springs, layout, meter.context());
  meter.add(0.1 + 0.005 * springs.list.size());
  cost = state.cost, misfit = std::isfinite(cost) ? state.largest_error : std::numeric_limits<double>::infinity();
}

Patch cut(Site& site, std::span<const Index> region) {
  std::vector<Index> points, fixed;
  std::size_t ties = 0;
  for (const Index point : region) {
    if (site.pinned[point]) continue;
    site.slot[point] = static_cast<Index>(points.size());
    points.push_back(point), ties += site.graph[point].size();
  }
  Patch patch;
  patch.springs.list.reserve(ties / 2);
  for (Index row = 0, moving = static_cast<Index>(points.size()); row < moving; ++row) {
    for (const Tie& tie : site.graph[points[row]]) {
      if (!site.placed(tie.to)) continue;
      Index& other = site.slot[tie.to];
      if (other == Site::absent)
        other = static_cast<Index>(points.size()), points.push_back(tie.to), fixed.push_back(other);
      if (other > row) patch.springs.list.push_back({row, other, tie.lower, tie.upper()});
    }
  }
  for (const Index point : points) site.slot[point] = Site::absent;
  site.meter.add(1 + 0.03 * ties);
  patch.springs.points = static_cast<Index>(points.size());
  patch.point = arrange(patch.springs, fixed).point;
  for (Index& point : patch.point) point = points[point];
  patch.layout = gather_rows(site.layout, patch.point);
  patch.assess(site.meter);
  return patch;
}

void paste(const Patch& patch, Site& site) {
  for (Index row = 0; row < patch.springs.moving; ++row)
    std::ranges::copy(patch.layout[row], site.at(patch.point[row]));
}

void add_springs(Springs& springs, std::span<const Spring> more) {
  for (Spring spring : more) {
    if (spring.a > spring.b) std::swap(spring.a, spring.b);
    springs.list.push_back(spring);
  }
  std::ranges::stable_sort(springs.list, {}, &Spring::a);
}

std::vector<Index> ball_around(Site& site, std::span<const Index> centres, std::size_t size) {
  std::vector<Index> ball(centres.begin(), centres.end());
  for (const Index centre : centres) site.slot[centre] = 0;
  for (std::size_t next = 0; next < ball.size() && ball.size() < size; ++next) {
    for (const Tie& tie : site.graph[ball[next]]) {
      if (!site.placed(tie.to) || site.pinned[tie.to] || site.slot[tie.to] == 0 || ball.size() == size) continue;
      site.slot[tie.to] = 0, ball.push_back(tie.to);
    }
  }
  for (const Index point : ball) site.slot[point] = Site::absent;
  return ball;
}

std::vector<Index> latest_around(Site& site, Index centre, std::size_t size) {
  std::vector<Index> region, seen{centre};
  std::priority_queue<std::pair<Index, Index>> rim;
  site.slot[centre] = 0, rim.emplace(0, centre);
  while (!rim.empty() && region.size() < size) {
    region.push_back(rim.top().second), rim.pop();
    for (const Tie& tie : site.graph[region.back()]) {
      if (!site.placed(tie.to) || site.pinned[tie.to] || site.slot[tie.to] == 0) continue;
      site.slot[tie.to] = 0, seen.push_back(tie.to), rim.emplace(site.rank[tie.to], tie.to);
    }
  }
  for (const Index point : seen) site.slot[point] = Site::absent;
  return region;
}

}  // namespace edmc
