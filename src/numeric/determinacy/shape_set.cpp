// A point has one position against a set if it lies in the span of its neighbours there. If they span all that the set
// does, it has one position up to the motions that fix the set, which is as good for a shape, but not against anchors.
#include "numeric/determinacy/shape_set.hpp"

#include <algorithm>

namespace edmc {

ShapeSet::ShapeSet(const Adjacency& adjacency, Flatness& flatness, int dimension, bool anchored, const Context& context)
    : adjacency_(adjacency),
      flatness_(flatness),
      dimension_(dimension),
      anchored_(anchored),
      context_(context),
      member_(adjacency.size()),
      called_(adjacency.size()) {}

void ShapeSet::restart(std::span<const Index> points) {
  for (const Index point : points_) member_[point] = 0;
  for (const Index point : queue_) called_[point] = 0;
  points_.assign(points.begin(), points.end());
  queue_.clear(), raising_.clear(), head_ = 0;
  for (const Index point : points) member_[point] = 1;
  rank_ = flatness_.rank(points);
  if (points.size() == 2 && rank_ == 1 && !anchored_) {
    // What joins a single link is next to both its ends, so the many links of a hub need not be gone through.
    return call_neighbours(points[adjacency_[points[0]].size() < adjacency_[points[1]].size() ? 0 : 1]);
  }
  for (const Index point : points) call_neighbours(point);
}

void ShapeSet::absorb(std::span<const Index> points) {
  for (const Index point : points) {
    if (!has(point)) add(point);
  }
  if (rank_ < dimension_) rank_ = flatness_.rank(points_), effort_ += points_.size();
}

bool ShapeSet::merge(std::span<const Index> points) {
  std::vector<Index> shared;
  std::ranges::copy_if(points, std::back_inserter(shared), [&](Index point) { return has(point); });
  effort_ += points.size();
  if (shared.empty()) return false;
  if (shared.size() == points.size()) return true;
  const int common = flatness_.rank(shared);
  if (common < dimension_ && (anchored_ || common < rank_) && common < flatness_.rank(points)) return false;
  absorb(points);
  return true;
}

void ShapeSet::add(Index point) {
  member_[point] = 1, points_.push_back(point);
  if (points_.size() % 256 == 0) context_.check();
  call_neighbours(point);
}

void ShapeSet::call_neighbours(Index point) {
  effort_ += 1 + adjacency_[point].size();
  for (const Arc& arc : adjacency_[point]) {
    if ((member_[arc.to] | called_[arc.to]) == 0) called_[arc.to] = 1, queue_.push_back(arc.to);
  }
}

int ShapeSet::support_rank(Index point) {
  support_.clear();
  const auto enough = static_cast<std::size_t>(dimension_) + 3;
  for (const Arc& arc : adjacency_[point]) {
    ++effort_;
    if (!has(arc.to)) continue;
    support_.push_back(arc.to);
    if (support_.size() == enough && flatness_.rank(support_) == dimension_) return dimension_;
  }
  return flatness_.rank(support_);
}

bool ShapeSet::grow_one() {
  while (head_ < queue_.size()) {
    if (head_ % 256 == 255) context_.check();
    const Index point = queue_[head_++];
    called_[point] = 0;
    if (has(point)) continue;
    const int spanned = support_rank(point);
    if (spanned == dimension_ || flatness_.spans(point)) return add(point), true;
    if (spanned >= rank_ && !anchored_) raising_.push_back(point);
  }
  queue_.clear(), head_ = 0;
  if (raising_.empty()) return false;
  // The point with the most neighbours is the likeliest to lead on.
  std::erase_if(raising_, [&](Index point) { return has(point); });
  const auto best = std::ranges::max_element(raising_, {}, [&](Index point) { return adjacency_[point].size(); });
  if (best == raising_.end()) return false;
  add(*best), ++rank_;
  raising_.clear();
  return true;
}

}  // namespace edmc
