#include "reduce/simplicial.hpp"

#include <algorithm>

#include "graph/graph.hpp"

namespace edmc {
namespace {

/// Larger cliques are bodies, which shrink to their boundaries at less cost.
constexpr std::size_t most_neighbours = 40;

/// The neighbours, if they are few and all edges among them and to the point are exact and agree.
std::optional<std::vector<Index>> clique_around(const WorkGraph& graph, Index point) {
  std::vector<Index> clique;
  bool qualifies = true;
  const std::size_t most = std::min(most_neighbours, graph.largest_overlap());
  graph.for_arcs(point, [&](Arc arc) {
    if (!qualifies) return;
    if (std::ranges::count(clique, arc.to) > 0) {
      qualifies = graph.range(arc.edge).contains(graph.value(graph.exact_edge(point, arc.to).value_or(arc.edge)));
      return;
    }
    qualifies = clique.size() < most && graph.is_exact(arc.edge) &&
                std::ranges::all_of(clique, [&](Index other) { return graph.exact_edge(other, arc.to).has_value(); });
    if (graph.distinct()) qualifies = qualifies && !graph.value(arc.edge).is_zero();
    clique.push_back(arc.to);
  });
  return qualifies ? std::optional(std::move(clique)) : std::nullopt;
}

}  // namespace

void peel_simplicial_points(WorkGraph& graph, std::vector<Piece>& undo, const Context& context) {
  std::vector<Index> waiting, next;
  for (Index point = 0; point < graph.points(); ++point) {
    if (graph.has(point)) waiting.push_back(point);
  }
  std::vector<bool> is_waiting(graph.points(), true);
  const auto squared = [&](Index a, Index b) { return graph.value(graph.exact_edge(a, b).value()); };
  for (; !waiting.empty(); waiting = std::exchange(next, {})) {
    for (const Index point : waiting) {
      context.check();
      is_waiting[point] = false;
      std::optional<std::vector<Index>> clique = clique_around(graph, point);
      if (!clique) continue;
      for (const Index other : *clique) {
        if (!is_waiting[other]) is_waiting[other] = true, next.push_back(other);
      }
      clique->push_back(point);
      auto realized = realize_clique(*clique, squared, graph.dimension(), context);
      if (auto* misfit = std::get_if<Misfit>(&realized)) throw Clash{clique_contradiction(std::move(misfit->points))};
      Frame frame = std::get<Body>(realized).frame(first_vertices(clique->size()));
      undo.push_back({std::move(*clique), std::move(frame)});
      graph.remove(point);
    }
  }
}

}  // namespace edmc
