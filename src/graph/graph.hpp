#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "model/adjacency.hpp"

namespace edmc {

constexpr Index no_vertex = std::numeric_limits<Index>::max();

/// A simple graph: sorted neighbours, with no loop and no repeat.
class Graph {
 public:
  Graph() = default;
  explicit Graph(const Adjacency& adjacency);
  /// From any sized range of things with ends `a` and `b`.
  template <class Edges>
  Graph(std::size_t vertices, const Edges& edges) : Graph(Adjacency(vertices, edges)) {}

  [[nodiscard]] Index size() const { return static_cast<Index>(first_.size() - 1); }
  [[nodiscard]] std::size_t edge_count() const { return neighbours_.size() / 2; }
  [[nodiscard]] std::span<const Index> operator[](Index vertex) const {
    return {neighbours_.data() + first_[vertex], neighbours_.data() + first_[vertex + 1]};
  }
  [[nodiscard]] std::size_t degree(Index vertex) const { return first_[vertex + 1] - first_[vertex]; }
  /// The rows lie one after the other, so first_arc(v) + k numbers the k-th neighbour of v.
  [[nodiscard]] std::size_t first_arc(Index vertex) const { return first_[vertex]; }
  [[nodiscard]] bool adjacent(Index a, Index b) const;
  /// Each edge once, with a < b.
  [[nodiscard]] std::vector<Pair> edges() const;
  /// The subgraph on the sorted `vertices`, which are renumbered from 0.
  [[nodiscard]] Graph induced(std::span<const Index> vertices) const;
  /// The same graph, numbered breadth first, so that neighbours lie close in memory.
  [[nodiscard]] Graph renumbered_for_locality() const;
  /// Those of the sorted `vertices` that are adjacent to `vertex`.
  [[nodiscard]] std::vector<Index> neighbours_among(Index vertex, std::span<const Index> vertices) const;

 private:
  std::vector<std::size_t> first_{0};
  std::vector<Index> neighbours_;
};

/// Calls found(k, at) wherever listed[k] == row[at]. Both are sorted, and either may be far longer than the other.
template <class Found>
void for_each_common(std::span<const Index> listed, std::span<const Index> row, const Found& found) {
  const bool leap_in_row = row.size() > 16 * listed.size(), leap_in_list = listed.size() > 16 * row.size();
  auto left = listed.begin(), right = row.begin();
  while (left != listed.end() && right != row.end()) {
    if (*left < *right) {
      left = leap_in_list ? std::lower_bound(left, listed.end(), *right) : left + 1;
    } else if (*right < *left) {
      right = leap_in_row ? std::lower_bound(right, row.end(), *left) : right + 1;
    } else {
      found(static_cast<Index>(left++ - listed.begin()), static_cast<std::size_t>(right++ - row.begin()));
    }
  }
}

/// 0, 1, ..., count - 1.
[[nodiscard]] std::vector<Index> first_vertices(std::size_t count);

/// For a permutation, the position of each vertex in it.
[[nodiscard]] std::vector<Index> positions_in(std::span<const Index> order);

/// All vertices by rising degree, and then by number.
[[nodiscard]] std::vector<Index> by_degree(const Graph& graph);

/// The vertices of each connected component, sorted.
[[nodiscard]] std::vector<std::vector<Index>> connected_components(const Graph& graph);

/// The most vertices to which one vertex is not adjacent.
[[nodiscard]] std::size_t most_missing_neighbours(const Graph& graph);

}  // namespace edmc
