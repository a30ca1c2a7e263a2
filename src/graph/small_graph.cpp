#include "graph/small_graph.hpp"

namespace edmc {

SmallGraph::SmallGraph(const Graph& graph) : rows_(graph.size()) {
  for (Index vertex = 0; vertex < size(); ++vertex) {
    for (const Index other : graph[vertex]) rows_[vertex].insert(other);
  }
}

std::vector<SmallGraph::Component> SmallGraph::components(const VertexSet& all, const VertexSet& removed) const {
  std::vector<Component> found;
  for (VertexSet left = all - removed; !left.empty();) {
    VertexSet inside, reached;
    for (VertexSet fresh = inside.with(left.front()); !fresh.empty(); fresh = reached & left) {
      inside = inside | fresh, left = left - fresh;
      for (const Index vertex : fresh) reached = reached | rows_[vertex];
    }
    found.push_back({inside, reached & all & removed});
  }
  return found;
}

std::size_t SmallGraph::missing_pairs(const VertexSet& set, std::size_t enough) const {
  std::size_t missing = 0;
  VertexSet later = set;
  for (const Index vertex : set) {
    later.erase(vertex);
    missing += (later - rows_[vertex]).size();
    if (missing > enough) break;
  }
  return missing;
}

void SmallGraph::complete(const VertexSet& set, std::vector<Pair>& added) {
  for (const Index a : set) {
    for (const Index b : set.without(a) - rows_[a]) rows_[a].insert(b), rows_[b].insert(a), added.push_back({a, b});
  }
}

}  // namespace edmc
