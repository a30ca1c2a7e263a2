#include "model/adjacency.hpp"

#include <algorithm>

namespace edmc {

Pair Adjacency::Ends::operator[](std::size_t edge) const {
  return {*reinterpret_cast<const Index*>(a + edge * stride), *reinterpret_cast<const Index*>(b + edge * stride)};
}

Adjacency::Adjacency(std::size_t points, const Ends& ends, const Context* threads, bool polls)
    : arcs_({points, ends.count, 2 * ends.count, threads, polls}, [ends](std::size_t k, const auto& file) {
        const auto [a, b] = ends[k];
        const auto edge = static_cast<std::uint32_t>(k);
        if (a != b) file(a, Arc{b, edge}), file(b, Arc{a, edge});
      }) {
  const auto is_out_of_order = [&](std::size_t point) { return !std::ranges::is_sorted(arcs_[point], {}, &Arc::to); };
  if (parallel_find(threads, points, is_out_of_order) == points) return;
  // Rows are filled in the order of the edges, and the graph is symmetric: so its transpose is itself, sorted.
  arcs_ =
      Grouped<Arc>({points, points, arcs_.all().size(), threads, polls}, [this](std::size_t point, const auto& file) {
        for (const Arc arc : arcs_[point]) file(arc.to, Arc{static_cast<Index>(point), arc.edge});
      });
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

}  // namespace edmc
