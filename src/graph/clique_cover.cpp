#include "graph/clique_cover.hpp"

#include <algorithm>
#include <utility>

#include "graph/cliques.hpp"
#include "graph/open_edges.hpp"
#include "graph/small_graph.hpp"
#include "model/random.hpp"

namespace edmc {
namespace {

bool are_twins(const Graph& graph, Index a, Index b) {
  return graph.degree(a) == graph.degree(b) && graph.adjacent(a, b) &&
         graph.neighbours_among(a, graph[b]).size() + 1 == graph.degree(a);
}

/// Vertices with the same closed neighbourhood can be in the same cliques. Returns the first twin of each vertex.
std::vector<Index> first_twins(const Graph& graph) {
  std::vector<std::uint64_t> token(graph.size());
  Random random(0);
  for (std::uint64_t& value : token) value = random.next();
  std::vector<std::uint64_t> hash = token;
  std::vector<Index> first = first_vertices(graph.size());
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Index neighbour : graph[vertex]) hash[vertex] += token[neighbour];
    for (const Index earlier : graph[vertex]) {
      if (earlier > vertex || first[vertex] != vertex) break;
      if (hash[earlier] == hash[vertex] && are_twins(graph, earlier, vertex)) first[vertex] = first[earlier];
    }
  }
  return first;
}

/// The ends of an edge and their common neighbours, but for those whose edges are all covered. Sorted.
std::vector<Index> around_edge(const OpenEdges& open, Pair edge, StepBudget& budget) {
  const Graph& graph = open.graph();
  budget.spend(150 + 8 * std::min(graph.degree(edge.a), graph.degree(edge.b)));
  std::vector<Index> around = graph.neighbours_among(edge.a, graph[edge.b]);
  std::erase_if(around, [&](Index vertex) { return open.count_at(vertex) == 0; });
  for (const Index end : {edge.a, edge.b}) around.insert(std::ranges::lower_bound(around, end), end);
  return around;
}

/// Calls visit(edge, around_edge) for each edge that is open when its turn comes, from the vertices of low degree up.
template <class Visit>
void for_each_open_edge(const OpenEdges& open, StepBudget& budget, const Visit& visit) {
  const Graph& graph = open.graph();
  for (const Index a : by_degree(graph)) {
    if (!budget.spend(20 + graph.degree(a))) return;
    for (std::size_t k = 0; k < graph.degree(a) && !budget.empty(); ++k) {
      if (open.is_open(a, k)) visit(Pair{a, graph[a][k]}, around_edge(open, {a, graph[a][k]}, budget));
    }
  }
}

void cover_counted(OpenEdges& open, std::span<const Index> vertices, StepBudget& budget) {
  budget.spend(vertices.size() * (60 + 6 * vertices.size()));
  open.cover(vertices);
}

/// An edge that lies in just one maximal clique forces that clique.
CliqueCover take_forced_cliques(OpenEdges& open, StepBudget& budget) {
  CliqueCover forced;
  for (std::size_t before = SIZE_MAX; before != forced.size() && open.count() > 0;) {
    before = forced.size();
    for_each_open_edge(open, budget, [&](Pair /*edge*/, std::vector<Index> around) {
      if (is_seen_to_be_clique(open.graph(), around, budget))
        cover_counted(open, forced.emplace_back(std::move(around)), budget);
    });
  }
  return forced;
}

/// Edges of which no two fit in one clique.
std::size_t count_apart_edges(OpenEdges open, StepBudget& budget) {
  std::size_t count = 0;
  for_each_open_edge(open, budget, [&](Pair /*edge*/, const std::vector<Index>& around) {
    cover_counted(open, around, budget), ++count;
  });
  return count;
}

/// Grows a clique from an edge, each time by the vertex that covers the most open edges.
std::vector<Index> grow_clique(const OpenEdges& open, Pair edge, std::vector<Index> candidates, StepBudget& budget) {
  std::vector<std::size_t> gain(candidates.size());
  std::vector<Index> clique;
  for (Index next = edge.a;;) {
    budget.spend(60 + 8 * candidates.size());
    clique.push_back(next);
    std::size_t kept = 0;
    for_each_common(candidates, open.graph()[next], [&](Index k, std::size_t at) {
      candidates[kept] = candidates[k], gain[kept++] = gain[k] + (open.is_open(next, at) ? 1 : 0);
    });
    candidates.resize(kept), gain.resize(kept);
    if (kept == 0) break;
    next = clique.size() == 1 ? edge.b : candidates[std::ranges::max_element(gain) - gain.begin()];
  }
  std::ranges::sort(clique);
  return clique;
}

/// Covers what is open in a connected graph.
FoundCover cover_part(OpenEdges open, StepBudget& budget) {
  const bool small = open.graph().size() <= VertexSet::capacity;
  const std::vector<Pair> edges = small ? open.list() : std::vector<Pair>();
  FoundCover found;
  found.size.lower = std::max<std::size_t>(1, budget.share(3, [&] { return count_apart_edges(open, budget); }));
  for_each_open_edge(open, budget, [&](Pair edge, std::vector<Index> around) {
    cover_counted(open, found.cliques.emplace_back(grow_clique(open, edge, std::move(around), budget)), budget);
  });
  if (small && !budget.empty() && found.size.lower < found.cliques.size()) {
    search_clique_cover(open.graph(), edges, found.cliques, budget);
    if (!budget.empty()) found.size.lower = found.cliques.size();
  }
  found.size.upper = found.cliques.size() + open.count();
  return found;
}

/// Adds the cover of a subgraph, whose k-th vertex is vertices[k].
void append(FoundCover& whole, FoundCover part, std::span<const Index> vertices) {
  whole.size.lower += part.size.lower, whole.size.upper += part.size.upper;
  for (std::vector<Index>& clique : part.cliques) {
    for (Index& vertex : clique) vertex = vertices[vertex];
    whole.cliques.push_back(std::move(clique));
  }
}

FoundCover cover_without_twins(const Graph& graph, StepBudget& budget) {
  OpenEdges open(graph);
  FoundCover found{{}, budget.share(3, [&] { return take_forced_cliques(open, budget); })};
  found.size = {found.cliques.size(), found.cliques.size()};
  std::vector<Index> busy = first_vertices(graph.size());
  std::erase_if(busy, [&](Index vertex) { return open.count_at(vertex) == 0; });
  std::vector<std::vector<Index>> parts = connected_components(graph.induced(busy));
  std::ranges::stable_sort(parts, {}, &std::vector<Index>::size);
  for (std::vector<Index>& part : parts) {
    for (Index& vertex : part) vertex = busy[vertex];
    const Graph subgraph = graph.induced(part);
    const auto cover = [&] { return cover_part(open.within(subgraph, part), budget); };
    append(found, budget.share(&part == &parts.back() ? 1 : 2, cover), part);
  }
  return found;
}

}  // namespace

FoundCover minimum_clique_cover(const Graph& graph, StepBudget& budget) {
  if (graph.edge_count() == 0) return {};
  if (!budget.spend(10 * graph.edge_count())) return {{1, graph.edge_count()}, {}};
  const std::vector<Index> first = first_twins(graph);
  std::vector<Index> firsts;
  std::vector<Pair> twin_pairs;
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    if (first[vertex] == vertex) {
      firsts.push_back(vertex);
    } else {
      twin_pairs.push_back({first[vertex], vertex});
    }
  }
  const Graph quotient = graph.induced(firsts), twins(graph.size(), twin_pairs);
  FoundCover found;
  append(found, cover_without_twins(quotient, budget), firsts);
  for (Index k = 0; k < quotient.size(); ++k) {  // A component that is a clique has shrunk to one vertex.
    if (quotient.degree(k) == 0 && twins.degree(firsts[k]) > 0) append(found, {{1, 1}, {{k}}}, firsts);
  }
  for (std::vector<Index>& clique : found.cliques) {
    for (const Index vertex : std::vector(clique))
      clique.insert(clique.end(), twins[vertex].begin(), twins[vertex].end());
    std::ranges::sort(clique);
  }
  return found;
}

}  // namespace edmc
