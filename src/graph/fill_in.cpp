// Fill-in adds up over the pieces between clique separators. So: drop simplicial vertices, take a heuristic order, cut
// the graph wherever that order shows a clique separator, and solve the small pieces exactly.
#include "graph/fill_in.hpp"

#include <algorithm>

#include "graph/chordal.hpp"
#include "graph/cliques.hpp"
#include "graph/small_graph.hpp"

namespace edmc {
namespace {

constexpr std::size_t most_listed_edges = 4'000'000;
constexpr std::size_t most_edges_for_minimum_degree = 1'000'000;  // Well within a second.

/// The later neighbours of each vertex in the filled graph, sorted, and the first of them in the order.
struct Elimination {
  std::vector<std::vector<Index>> later;
  std::vector<Index> parent;
};

Elimination eliminate(const Graph& graph, std::span<const Index> order) {
  const std::vector<Index> position = positions_in(order);
  Elimination filled{std::vector<std::vector<Index>>(graph.size()), std::vector<Index>(graph.size(), no_vertex)};
  for (const Index vertex : order) {
    std::vector<Index>& later = filled.later[vertex];
    later.insert(later.end(), graph[vertex].begin(), graph[vertex].end());
    std::erase_if(later, [&](Index other) { return position[other] <= position[vertex]; });
    std::ranges::stable_sort(later);
    later.erase(std::unique(later.begin(), later.end()), later.end());
    later.shrink_to_fit();
    if (later.empty()) continue;
    const Index parent = filled.parent[vertex] = std::ranges::min(later, {}, [&](Index v) { return position[v]; });
    filled.later[parent].insert(filled.later[parent].end(), later.begin(), later.end());
  }
  return filled;
}

/// A subgraph that meets the others in cliques, and the fill that the order gives it.
struct Atom {
  std::vector<Index> vertices;
  std::vector<Pair> fill;
};

/// The later neighbours of a vertex separate its subtree from the rest. Returns the atoms that have fill, small first.
std::vector<Atom> cut_at_cliques(const Graph& graph, std::span<const Index> order, StepBudget& budget) {
  const Elimination filled = eliminate(graph, order);
  std::vector<Atom> atoms;
  std::vector<std::size_t> home(graph.size());
  for (std::size_t left = order.size(); left > 0; --left) {
    const Index vertex = order[left - 1];
    const std::vector<Index>& later = filled.later[vertex];
    const bool cut = is_seen_to_be_clique(graph, later, budget);
    if (cut) atoms.push_back({later, {}});
    Atom& atom = atoms[home[vertex] = cut ? atoms.size() - 1 : home[filled.parent[vertex]]];
    atom.vertices.push_back(vertex);
    std::vector<Index> added;
    std::ranges::set_difference(later, graph.neighbours_among(vertex, later), std::back_inserter(added));
    for (const Index other : added) atom.fill.push_back({vertex, other});
  }
  std::erase_if(atoms, [](const Atom& atom) { return atom.fill.empty(); });
  for (Atom& atom : atoms) std::ranges::sort(atom.vertices);
  std::ranges::stable_sort(atoms, {}, [](const Atom& atom) { return atom.vertices.size(); });
  return atoms;
}

/// Replaces the atom's fill by a smaller one if it can, and returns a lower bound.
std::size_t improve(const Graph& graph, Atom& atom, StepBudget& budget) {
  if (!budget.spend(500 * atom.vertices.size())) return 0;
  const Graph part = graph.induced(atom.vertices);
  if (part.size() > VertexSet::capacity) return chords_of_disjoint_holes(part, budget);
  const FillIn found = small_fill_in(part, budget);
  if (found.edges && found.size.upper < atom.fill.size()) {
    atom.fill.clear();
    for (const Pair pair : *found.edges) atom.fill.push_back({atom.vertices[pair.a], atom.vertices[pair.b]});
  }
  return found.size.lower;
}

/// A heuristic order, and the size of its fill.
std::pair<std::vector<Index>, std::size_t> good_order(const Graph& graph, StepBudget& budget) {
  std::vector<Index> best = cardinality_order(graph);
  std::size_t least = count_fill(graph, best);
  if (graph.edge_count() <= most_edges_for_minimum_degree && budget.spend(200 * graph.edge_count())) {
    std::vector<Index> order = minimum_degree_order(graph);
    if (const std::size_t fill = count_fill(graph, order); fill < least) best = std::move(order), least = fill;
  }
  return {std::move(best), least};
}

}  // namespace

FillIn minimum_fill_in(const Graph& graph, StepBudget& budget) {
  if (is_chordal(graph)) return {{0, 0}, std::vector<Pair>()};
  const Bounds trivial{1, std::size_t{graph.size()} * (graph.size() - 1) / 2 - graph.edge_count()};
  if (!budget.spend(graph.edge_count())) return {trivial, {}};
  const std::vector<Index> left = budget.share(2, [&] { return peel_simplicial(graph, Peel::vertex, budget).left; });
  if (budget.empty()) return {trivial, {}};
  const Graph rest = graph.induced(left);
  const auto heuristic = good_order(rest, budget);
  if (heuristic.second + rest.edge_count() > most_listed_edges || budget.empty()) {
    return {{std::max<std::size_t>(1, chords_of_disjoint_holes(rest, budget)), heuristic.second}, {}};
  }
  std::vector<Atom> atoms = budget.share(2, [&] { return cut_at_cliques(rest, heuristic.first, budget); });
  std::vector<Pair> edges;
  std::size_t lower = 0;
  for (Atom& atom : atoms) {
    lower += budget.share(&atom == &atoms.back() ? 1 : 2, [&] { return improve(rest, atom, budget); });
    for (const Pair pair : atom.fill) edges.push_back({left[pair.a], left[pair.b]});
  }
  return {{std::max<std::size_t>(1, lower), edges.size()}, std::move(edges)};
}

}  // namespace edmc
