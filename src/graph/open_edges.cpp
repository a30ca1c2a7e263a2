#include "graph/open_edges.hpp"

#include <utility>

namespace edmc {

OpenEdges::OpenEdges(const Graph& graph) : graph_(&graph), open_(2 * graph.edge_count(), 1), arcs_(open_.size()) {
  for (Index vertex = 0; vertex < graph.size(); ++vertex) count_at_.push_back(static_cast<Index>(graph.degree(vertex)));
}

std::vector<Pair> OpenEdges::list() const {
  std::vector<Pair> pairs;
  for (Index a = 0; a < graph_->size(); ++a) {
    for (std::size_t k = 0; k < graph_->degree(a); ++k) {
      if (is_open(a, k) && a < (*graph_)[a][k]) pairs.push_back({a, (*graph_)[a][k]});
    }
  }
  return pairs;
}

std::size_t OpenEdges::cover(std::span<const Index> vertices) {
  std::size_t arcs = 0;
  for (const Index vertex : vertices) {
    for_each_common(vertices, (*graph_)[vertex], [&](Index /*k*/, std::size_t at) {
      ++arcs;
      if (std::exchange(open_[graph_->first_arc(vertex) + at], 0) != 0) --count_at_[vertex], --arcs_;
    });
  }
  return arcs / 2;
}

OpenEdges OpenEdges::within(const Graph& subgraph, std::span<const Index> vertices) const {
  OpenEdges part(subgraph);
  for (Index a = 0; a < subgraph.size(); ++a) {
    const std::span<const Index> row = (*graph_)[vertices[a]];
    for (std::size_t k = 0, at = 0; k < subgraph.degree(a); ++k) {
      while (row[at] != vertices[subgraph[a][k]]) ++at;
      if (!is_open(vertices[a], at)) part.open_[subgraph.first_arc(a) + k] = 0, --part.count_at_[a], --part.arcs_;
    }
  }
  return part;
}

}  // namespace edmc
