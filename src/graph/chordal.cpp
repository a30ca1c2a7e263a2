#include "graph/chordal.hpp"

#include <algorithm>
#include <utility>

namespace edmc {
namespace {

/// The parent of a vertex is the first of its later neighbours in the filled graph. All are positions in the order.
std::vector<Index> elimination_tree(const Graph& graph, std::span<const Index> order, std::span<const Index> position) {
  std::vector<Index> parent(graph.size(), no_vertex), ancestor(graph.size(), no_vertex);
  for (Index k = 0; k < graph.size(); ++k) {
    for (const Index neighbour : graph[order[k]]) {
      for (Index at = position[neighbour]; at < k;) {
        if (ancestor[at] == no_vertex) parent[at] = k;
        at = std::exchange(ancestor[at], k);
      }
    }
  }
  return parent;
}

/// The vertices of a forest whose parents follow their children, with each subtree in one run that ends at its root.
std::vector<Index> postorder(std::span<const Index> parent) {
  std::vector<Index> size(parent.size(), 1), free_end(parent.size()), order(parent.size());
  for (Index k = 0; k < parent.size(); ++k) {
    if (parent[k] != no_vertex) size[parent[k]] += size[k];
  }
  auto roots_end = static_cast<Index>(parent.size());
  for (Index k = roots_end; k-- > 0;) {
    Index& end = parent[k] == no_vertex ? roots_end : free_end[parent[k]];
    order[free_end[k] = end - 1] = k;
    end -= size[k];
  }
  return order;
}

}  // namespace

std::vector<Index> cardinality_order(const Graph& graph) {
  // `order` stays sorted by the number of visited neighbours, and those with a count of c begin at start[c].
  std::vector<Index> order = first_vertices(graph.size()), position = order, count(graph.size()), start{0};
  for (Index left = graph.size(); left-- > 0;) {
    start.resize(count[order[left]] + 1);
    start.push_back(left);
    for (const Index neighbour : graph[order[left]]) {
      if (position[neighbour] >= left) continue;
      const Index from = position[neighbour], to = --start[++count[neighbour]];
      std::swap(order[from], order[to]);
      position[order[from]] = from, position[neighbour] = to;
    }
  }
  return order;
}

// The earlier neighbours of v in the filled graph are the union of the tree paths up to v from its earlier neighbours
// in the graph. Taken in postorder, each path is new up to its common ancestor with the last (Gilbert, Ng, Peyton).
std::size_t count_fill(const Graph& graph, std::span<const Index> order) {
  const std::vector<Index> position = positions_in(order), parent = elimination_tree(graph, order, position);
  std::vector<Index> depth(graph.size()), last = first_vertices(graph.size()), open_ancestor = last;
  for (Index k = graph.size(); k-- > 0;) depth[k] = parent[k] == no_vertex ? 0 : depth[parent[k]] + 1;
  std::size_t edges = 0;
  for (const Index k : postorder(parent)) {
    for (const Index neighbour : graph[order[k]]) {
      if (position[neighbour] < k) continue;
      Index at = std::exchange(last[position[neighbour]], k);
      while (open_ancestor[at] != at) at = open_ancestor[at] = open_ancestor[open_ancestor[at]];
      edges += depth[k] - depth[at];
    }
    if (parent[k] != no_vertex) open_ancestor[k] = parent[k];
  }
  return edges - graph.edge_count();
}

// There is no fill if the first later neighbour of each vertex is adjacent to the other later ones.
bool is_chordal(const Graph& graph) {
  const std::vector<Index> position = positions_in(cardinality_order(graph));
  std::vector<Index> later;
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    later.clear();
    for (const Index neighbour : graph[vertex]) {
      if (position[neighbour] > position[vertex]) later.push_back(neighbour);
    }
    if (later.size() < 2) continue;
    const Index first = std::ranges::min(later, {}, [&](Index other) { return position[other]; });
    if (graph.neighbours_among(first, later).size() + 1 != later.size()) return false;
  }
  return true;
}

// In the order of the search, a vertex extends the last clique exactly if it has as many visited neighbours.
std::vector<TreeClique> clique_tree(const Graph& chordal) {
  const std::vector<Index> order = cardinality_order(chordal);
  std::vector<TreeClique> cliques;
  std::vector<Index> home(chordal.size(), no_vertex);
  for (std::size_t left = order.size(); left > 0; --left) {
    const Index vertex = order[left - 1];
    TreeClique next;
    for (const Index neighbour : chordal[vertex]) {
      if (home[neighbour] == no_vertex) continue;
      next.vertices.push_back(neighbour);
      next.parent = std::max<std::size_t>(next.parent, home[neighbour]);
    }
    next.shared = next.vertices.size();
    if (cliques.empty() || next.shared != cliques.back().vertices.size()) cliques.push_back(std::move(next));
    cliques.back().vertices.push_back(vertex);
    home[vertex] = static_cast<Index>(cliques.size() - 1);
  }
  return cliques;
}

}  // namespace edmc
