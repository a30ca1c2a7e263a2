// A vertex cover is what an independent set leaves, so all of this is about the largest independent set.
#include "graph/vertex_cover.hpp"

#include <algorithm>
#include <iterator>

#include "graph/cliques.hpp"
#include "graph/small_graph.hpp"

namespace edmc {
namespace {

class IndependentSetSearch {
 public:
  IndependentSetSearch(const Graph& graph, StepBudget& budget) : graph_(graph), budget_(budget) {}

  /// The size of the largest independent set in `open`, or `floor` if that is more. If the budget runs out, a size
  /// between `floor` and that.
  std::size_t largest(VertexSet open, std::size_t floor) {
    std::size_t taken = 0;
    while (budget_.spend(200 + 60 * open.size())) {
      taken += reduce(open);
      const std::size_t needed = floor - std::min(floor, taken);
      if (clique_partition(open) <= needed) break;
      const std::vector<SmallGraph::Component> parts = graph_.components(open, {});
      if (parts.size() > 1) {
        for (const SmallGraph::Component& part : parts) taken += largest(part.inside, 0);
        break;
      }
      const Index hub = busiest(open);
      open.erase(hub);
      floor = std::max(floor, taken + 1 + largest(open - graph_[hub], needed - std::min<std::size_t>(needed, 1)));
    }
    return std::max(floor, taken);
  }

 private:
  /// Some largest independent set holds a vertex with one neighbour or none. Takes those, and returns how many.
  std::size_t reduce(VertexSet& open) const {
    std::size_t taken = 0;
    for (std::size_t before = SIZE_MAX; before != taken;) {
      before = taken;
      for (const Index vertex : open) {
        if (open.contains(vertex) && (graph_[vertex] & open).size() < 2)
          open = open.without(vertex) - graph_[vertex], ++taken;
      }
    }
    return taken;
  }

  /// An independent set meets each clique at most once.
  [[nodiscard]] std::size_t clique_partition(VertexSet open) const {
    std::size_t cliques = 0;
    for (; !open.empty(); ++cliques) {
      for (VertexSet fits = open; !fits.empty(); fits = fits & graph_[fits.front()]) open.erase(fits.front());
    }
    return cliques;
  }

  [[nodiscard]] Index busiest(const VertexSet& open) const {
    std::pair<std::size_t, Index> best;
    for (const Index vertex : open) best = std::max(best, {(graph_[vertex] & open).size(), vertex});
    return best.second;
  }

  SmallGraph graph_;
  StepBudget& budget_;
};

/// From below by a greedy independent set, and from above by a greedy partition into cliques.
Bounds greedy_bounds(const Graph& graph, StepBudget& budget) {
  Bounds size{0, graph.size()};
  std::vector<bool> blocked(graph.size()), used(graph.size());
  std::vector<Index> open;
  for (const Index vertex : by_degree(graph)) {
    if (!budget.spend(50 + 10 * graph.degree(vertex))) break;
    if (!blocked[vertex]) {
      ++size.lower;
      for (const Index neighbour : graph[vertex]) blocked[neighbour] = true;
    }
    if (used[vertex]) continue;
    used[vertex] = true;
    open.clear();
    std::ranges::copy_if(graph[vertex], std::back_inserter(open), [&](Index other) { return !used[other]; });
    for (const Index member : first_fit_clique(graph, open)) used[member] = true, --size.upper;
  }
  return size;
}

/// The largest independent set whose first vertex is `first`, if the graph is so dense that the rest are few.
std::size_t largest_from(const Graph& graph, Index first, std::size_t floor, StepBudget& budget) {
  std::vector<Index> others;
  auto neighbour = std::ranges::upper_bound(graph[first], first);
  for (Index other = first + 1; other < graph.size(); ++other) {
    if (neighbour != graph[first].end() && *neighbour == other) {
      ++neighbour;
    } else {
      others.push_back(other);
    }
  }
  if (others.size() < floor || !budget.spend(50 * others.size() * others.size())) return floor;
  return 1 + IndependentSetSearch(graph.induced(others), budget).largest(VertexSet::below(others.size()), floor - 1);
}

Bounds largest_independent_set(const Graph& graph, StepBudget& budget) {
  Bounds size = greedy_bounds(graph, budget);
  if (size.lower == size.upper || budget.empty()) return size;
  if (graph.size() <= VertexSet::capacity) {
    size.lower = IndependentSetSearch(graph, budget).largest(VertexSet::below(graph.size()), size.lower);
  } else if (most_missing_neighbours(graph) <= VertexSet::capacity) {
    for (Index first = 0; first < graph.size() && budget.spend(2 * graph.size()); ++first) {
      size.lower = largest_from(graph, first, size.lower, budget);
    }
  } else {
    return size;
  }
  if (!budget.empty()) size.upper = size.lower;
  return size;
}

}  // namespace

// Some largest independent set holds a simplicial vertex, and so none of its neighbours.
Bounds minimum_vertex_cover(const Graph& graph, StepBudget& budget) {
  if (graph.edge_count() == 0) return {};
  if (!budget.spend(graph.edge_count())) return {1, std::min<std::size_t>(graph.size() - 1, graph.edge_count())};
  const Peeled peeled = budget.share(3, [&] { return peel_simplicial(graph, Peel::neighbourhood, budget); });
  const Graph rest = graph.induced(peeled.left);
  std::vector<std::vector<Index>> parts = connected_components(rest);
  std::ranges::stable_sort(parts, {}, &std::vector<Index>::size);
  Bounds cover{graph.size() - peeled.found, graph.size() - peeled.found};
  for (const std::vector<Index>& part : parts) {
    const Bounds independent = budget.share(&part == &parts.back() ? 1 : 2, [&] {
      return budget.spend(100 * part.size()) ? largest_independent_set(rest.induced(part), budget)
                                             : Bounds{1, part.size()};
    });
    cover.lower -= std::min(independent.upper, std::max<std::size_t>(part.size() - 1, 1));
    cover.upper -= std::max<std::size_t>(independent.lower, 1);
  }
  return cover;
}

}  // namespace edmc
