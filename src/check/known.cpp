#include "check/known.hpp"

#include <algorithm>

#include "check/rejection.hpp"

namespace edmc::check {

Index Naming::operator()(Index index) const {
  require(index < size_, "a step names a point that the certificate does not list");
  return points_.empty() ? index : points_[index];
}

std::vector<Index> Naming::operator()(std::span<const Index> indices) const {
  std::vector<Index> named;
  named.reserve(indices.size());
  for (const Index index : indices) named.push_back((*this)(index));
  std::vector<Index> sorted = named;
  if (!std::ranges::is_sorted(sorted)) std::ranges::sort(sorted);
  require(std::ranges::adjacent_find(sorted) == sorted.end(), "a step lists a point twice");
  return named;
}

void Known::add(Index a, Index b, const Rational& squared) {
  require(a != b, "a pair has the same point twice");
  added_.emplace(pair_key(a, b), squared);
  neighbours_[a].push_back(b);
  neighbours_[b].push_back(a);
}

std::optional<Range> Known::between(Index a, Index b) const {
  std::optional<Range> range = constraints_.between(a, b);
  for (auto [added, end] = added_.equal_range(pair_key(a, b)); added != end; ++added) {
    if (!range) range = {added->second, added->second};
    range->intersect({added->second, added->second});
  }
  return range;
}

std::optional<Rational> Known::exact(Index a, Index b) const {
  if (const auto added = added_.find(pair_key(a, b)); added != added_.end()) return added->second;
  std::optional<Range> range;
  for (const Arc arc : constraints_.adjacency().between(a, b)) {
    if (constraints_.is_exact(arc.edge)) return constraints_.exact_squared(arc.edge);
    if (!range) range = constraints_.squared(arc.edge);
    range->intersect(constraints_.squared(arc.edge));
  }
  if (!range || !range->is_exact()) return std::nullopt;
  return std::move(range->lower);
}

}  // namespace edmc::check
