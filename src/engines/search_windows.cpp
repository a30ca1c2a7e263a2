#include "engines/search_windows.hpp"

#include <algorithm>

#include "check/search_plan.hpp"
#include "engines/search_planner.hpp"

namespace edmc {

Windows::Windows(const Core& core, std::uint64_t seed)
    : core_(core), adjacency_(core.points, core.bars), random_(seed), marks_(core.points) {
  begin_size(std::min<std::size_t>(2 * core.dimension + 6, check::Plan::most_points));
}

// The last size takes all points, for the sake of the part that is left when the loose ones are gone.
void Windows::begin_size(std::size_t size) {
  const bool done = size_ >= core_.points || size > check::Plan::most_points;
  size_ = done ? 0 : size * 3 > std::size_t{core_.points} * 2 ? core_.points : size;
  seed_ = 0;
  covered_.assign(core_.points, false);
}

// Drops, again and again, the points with no more bars than dimensions. Those add choices, and seldom a contradiction.
std::vector<Index> Windows::braced_part(const std::vector<Index>& points) {
  // A mark is one more than the number of neighbours that are left.
  const auto loose = static_cast<Index>(core_.dimension) + 1;
  for (const Index point : points) marks_[point] = 1;
  std::vector<Index> dropped;
  for (const Index point : points) {
    for (const Arc& arc : adjacency_[point]) marks_[point] += marks_[arc.to] > 0 ? 1 : 0;
    if (marks_[point] <= loose) dropped.push_back(point);
  }
  for (std::size_t k = 0; k < dropped.size(); ++k) {
    for (const Arc& arc : adjacency_[dropped[k]]) {
      if (marks_[arc.to] > loose && --marks_[arc.to] == loose) dropped.push_back(arc.to);
    }
  }
  // What is left may fall apart; the part nearest to the seed is taken.
  std::vector<Index> part;
  const auto reach = [&](Index point) {
    if (marks_[point] > loose) marks_[point] = 0, part.push_back(point);
  };
  for (std::size_t k = 0; k < points.size() && part.empty(); ++k) reach(points[k]);
  for (std::size_t k = 0; k < part.size(); ++k) {
    for (const Arc& arc : adjacency_[part[k]]) reach(arc.to);
  }
  for (const Index point : points) marks_[point] = 0;
  return part;
}

Window Windows::window_of(std::vector<Index> points) {
  Core part{static_cast<Index>(points.size()), core_.dimension};
  for (Index k = 0; k < points.size(); ++k) {
    for (const Arc& arc : adjacency_[points[k]]) {
      if (marks_[arc.to] > 0) part.bars.push_back({marks_[arc.to] - 1, k, core_.bars[arc.edge].squared});
    }
    marks_[points[k]] = k + 1;
  }
  for (const Index point : points) marks_[point] = 0;
  return {std::move(points), std::move(part)};
}

std::optional<Window> Windows::next(Work& work) {
  while (seed_ < core_.points && covered_[seed_]) ++seed_;
  if (seed_ == core_.points) {
    begin_size(size_ * 3 / 2);
    return std::nullopt;
  }
  const std::vector<Index> near = greedy_order(adjacency_, seed_, size_, PlanGrowth::even, random_);
  for (std::size_t k = 0; k < near.size(); ++k) {
    if (k <= size_ / 6 || size_ == core_.points) covered_[near[k]] = true;
    work += 1 + static_cast<Work>(adjacency_[near[k]].size()) / 8;
  }
  std::vector<Index> points = braced_part(near);
  std::uint64_t hash = 0;
  for (const Index point : points) hash += Random(point).next();
  if (points.empty() || points.size() == core_.points || !seen_.insert(hash).second) return std::nullopt;
  Window window = window_of(std::move(points));
  // With no more bars than freedoms, a search is long, and ends in a solution.
  const std::size_t count = window.core.points, axes = std::min<std::size_t>(core_.dimension, count - 1);
  if (window.core.bars.size() <= count * axes - axes * (axes + 1) / 2) return std::nullopt;
  return window;
}

}  // namespace edmc
