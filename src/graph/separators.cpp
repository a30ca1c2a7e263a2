#include "graph/separators.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace edmc {
namespace {

using Sets = std::unordered_set<VertexSet, VertexSet::Hash>;
constexpr std::size_t most_sets = 500'000;

std::size_t component_cost(const VertexSet& all) { return 150 + 5 * all.size(); }

/// The components that are adjacent to all of `separator`. It is minimal if there are two.
std::vector<SmallGraph::Component> full_components(const SmallGraph& graph, const VertexSet& all,
                                                   const VertexSet& separator) {
  std::vector<SmallGraph::Component> full = graph.components(all, separator);
  std::erase_if(full, [&](const SmallGraph::Component& component) { return component.border != separator; });
  return full;
}

/// No component is full, and each missing pair lies in the border of one.
bool is_potential_clique(const SmallGraph& graph, const VertexSet& all, const VertexSet& set) {
  const std::vector<SmallGraph::Component> components = graph.components(all, set);
  for (const Index vertex : set) {
    VertexSet reached = graph[vertex].with(vertex);
    for (const SmallGraph::Component& component : components) {
      if (component.border == set) return false;
      if (component.border.contains(vertex)) reached = reached | component.border;
    }
    if (!reached.includes(set)) return false;
  }
  return true;
}

/// An order whose prefixes are all connected. Each vertex has as many earlier neighbours as it can, so that the
/// prefixes have few separators.
std::vector<Index> connected_order(const SmallGraph& graph, const VertexSet& all) {
  std::vector<Index> order;
  for (VertexSet taken; taken != all; taken.insert(order.back())) {
    Index best = (all - taken).front();
    for (const Index vertex : all - taken) {
      if ((graph[vertex] & taken).size() > (graph[best] & taken).size()) best = vertex;
    }
    order.push_back(best);
  }
  return order;
}

/// The step of Bouchitté and Todinca from a graph to the same with one more vertex.
class OneMoreVertex {
 public:
  OneMoreVertex(const SmallGraph& graph, std::size_t most_missing, StepBudget& budget)
      : graph_(graph), most_missing_(most_missing), budget_(budget) {}

  /// Both lists of separators are sorted. Returns false if the budget or the memory runs out.
  bool add(Index vertex, const std::vector<VertexSet>& before, const std::vector<VertexSet>& after) {
    all_.insert(vertex);
    cost_ = component_cost(all_);
    const Sets old = std::exchange(cliques_, {});
    if (old.empty()) offer(all_);
    for (const VertexSet& clique : old) offer(clique), offer(clique.with(vertex));
    for (const VertexSet& separator : after) {
      if (budget_.empty() || cliques_.size() > most_sets) return false;
      if (separator.contains(vertex) || !is_cheap(separator)) continue;
      offer(separator.with(vertex));
      if (!std::ranges::binary_search(before, separator)) offer_crossings(separator, after);
    }
    return !budget_.empty();
  }

  [[nodiscard]] std::vector<VertexSet> cliques() const {
    std::vector<VertexSet> sorted(cliques_.begin(), cliques_.end());
    std::ranges::sort(sorted);
    return sorted;
  }

 private:
  [[nodiscard]] bool is_cheap(const VertexSet& set) const {
    return graph_.missing_pairs(set, most_missing_) <= most_missing_;
  }

  void offer(const VertexSet& set) {
    if (budget_.spend(2 * cost_) && is_cheap(set) && is_potential_clique(graph_, all_, set)) cliques_.insert(set);
  }

  void offer_crossings(const VertexSet& separator, const std::vector<VertexSet>& others) {
    for (const SmallGraph::Component& side : full_components(graph_, all_, separator)) {
      if (!budget_.spend(40 * others.size())) return;
      Sets crossings;
      for (const VertexSet& other : others) {
        const VertexSet crossing = other & side.inside;
        if (!crossing.empty() && crossings.insert(crossing).second) offer(separator | crossing);
      }
    }
  }

  const SmallGraph& graph_;
  std::size_t most_missing_, cost_ = 0;
  StepBudget& budget_;
  VertexSet all_;
  Sets cliques_;
};

}  // namespace

// Berry, Bordat and Cogis: the borders of the components left by a closed neighbourhood, or by a minimal separator
// with the neighbours of one of its vertices, are minimal separators, and all arise so.
std::optional<std::vector<VertexSet>> minimal_separators(const SmallGraph& graph, const VertexSet& all,
                                                         const std::function<bool(const VertexSet&)>& is_last,
                                                         StepBudget& budget) {
  std::vector<VertexSet> found;
  Sets seen;
  const std::size_t cost = 2 * component_cost(all);
  const auto ends_with_borders_of = [&](const VertexSet& removed) {
    budget.spend(cost);
    return std::ranges::any_of(graph.components(all, removed), [&](const SmallGraph::Component& component) {
      return seen.insert(component.border).second && is_last(found.emplace_back(component.border));
    });
  };
  for (const Index vertex : all) {
    if (ends_with_borders_of(graph[vertex].with(vertex))) return found;
  }
  for (std::size_t k = 0; k < found.size(); ++k) {
    if (budget.empty() || found.size() > most_sets) return std::nullopt;
    for (const Index vertex : found[k]) {
      if (ends_with_borders_of(found[k] | graph[vertex])) return found;
    }
  }
  return found;
}

// A clique of a prefix only grows as vertices are added, so one that lacks too many edges can be dropped at once.
std::optional<std::vector<VertexSet>> potential_maximal_cliques(const SmallGraph& graph, const VertexSet& all,
                                                                std::vector<VertexSet> separators,
                                                                std::size_t most_missing, StepBudget& budget) {
  const std::vector<Index> order = connected_order(graph, all);
  std::vector<std::vector<VertexSet>> of_prefix(order.size() + 1);
  std::ranges::sort(separators);
  VertexSet prefix = all;
  std::size_t stored = 0;
  for (std::size_t k = order.size(); k > 0; --k) {
    of_prefix[k] = separators, stored += separators.size();
    prefix.erase(order[k - 1]);
    if (stored > 10 * most_sets || !budget.spend(separators.size() * 2 * component_cost(prefix))) return std::nullopt;
    for (VertexSet& separator : separators) separator.erase(order[k - 1]);
    std::ranges::sort(separators);
    separators.erase(std::unique(separators.begin(), separators.end()), separators.end());
    std::erase_if(separators, [&](const VertexSet& set) { return full_components(graph, prefix, set).size() < 2; });
  }
  OneMoreVertex growing(graph, most_missing, budget);
  for (std::size_t k = 0; k < order.size(); ++k) {
    if (!growing.add(order[k], of_prefix[k], of_prefix[k + 1])) return std::nullopt;
  }
  return growing.cliques();
}

}  // namespace edmc
