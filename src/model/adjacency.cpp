#include "model/adjacency.hpp"

#include <algorithm>

namespace edmc {

void Adjacency::sort_rows() {
  // Rows are filled in the order of the edges, and the graph is symmetric: so its transpose is itself, sorted.
  std::vector<Arc> sorted(arcs_.size());
  std::vector<std::uint32_t> next(first_);
  for (Index point = 0; point < size(); ++point) {
    for (const Arc arc : (*this)[point]) sorted[next[arc.to]++] = {point, arc.edge};
  }
  arcs_ = std::move(sorted);
}

std::span<const Arc> Adjacency::between(Index a, Index b) const {
  const std::span<const Arc> row = (*this)[a];
  return {std::ranges::lower_bound(row, b, {}, &Arc::to), std::ranges::upper_bound(row, b, {}, &Arc::to)};
}

std::optional<std::uint32_t> Adjacency::find(Index a, Index b) const {
  const std::span<const Arc> row = (*this)[a];
  const auto found = std::ranges::lower_bound(row, b, {}, &Arc::to);
  return found == row.end() || found->to != b ? std::nullopt : std::optional(found->edge);
}

std::size_t Adjacency::count_pairs() const {
  std::size_t ends = 0;
  for (Index point = 0; point < size(); ++point) {
    Index previous = point;
    for (const Arc arc : (*this)[point]) ends += arc.to != previous ? 1 : 0, previous = arc.to;
  }
  return ends / 2;
}

}  // namespace edmc
