#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "graph/graph.hpp"

namespace edmc {

/// The edges of a graph that no clique covers yet.
class OpenEdges {
 public:
  explicit OpenEdges(const Graph& graph);

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] std::size_t count() const { return arcs_ / 2; }
  [[nodiscard]] std::size_t count_at(Index vertex) const { return count_at_[vertex]; }
  /// The edge to the k-th neighbour.
  [[nodiscard]] bool is_open(Index vertex, std::size_t k) const { return open_[graph_->first_arc(vertex) + k] != 0; }
  [[nodiscard]] std::vector<Pair> list() const;
  /// The same for the subgraph that `vertices` induce.
  [[nodiscard]] OpenEdges within(const Graph& subgraph, std::span<const Index> vertices) const;

  /// Covers all edges among the sorted `vertices`, and returns how many such edges the graph has.
  std::size_t cover(std::span<const Index> vertices);

 private:
  const Graph* graph_;
  std::vector<char> open_;
  std::vector<Index> count_at_;
  std::size_t arcs_;
};

}  // namespace edmc
