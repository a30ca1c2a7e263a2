#include "graph/cliques.hpp"

#include <algorithm>
#include <deque>
#include <iterator>

namespace edmc {
namespace {

/// Bron and Kerbosch's search, with Tomita's pivot.
class CliqueSearch {
 public:
  CliqueSearch(const Graph& graph, StepBudget& budget, const std::function<bool(std::span<const Index>)>& visit,
               std::vector<Index> start)
      : graph_(graph), budget_(budget), visit_(visit), clique_(std::move(start)) {}

  /// Visits the maximal cliques that add some of `open`, and none of `closed`. Returns whether to go on.
  bool extend(std::vector<Index> open, std::vector<Index> closed) {
    if (open.empty()) {
      std::vector<Index> sorted = clique_;
      std::ranges::sort(sorted);
      return !closed.empty() || visit_(sorted);
    }
    std::vector<Index> spared, branches;
    for (const std::vector<Index>* side : {&closed, &open}) {
      for (const Index pivot : *side) {
        if (spared.size() + 1 >= open.size()) break;
        if (!budget_.spend(100 + 3 * (open.size() + graph_.degree(pivot)))) return false;
        std::vector<Index> around = graph_.neighbours_among(pivot, open);
        if (around.size() > spared.size()) spared = std::move(around);
      }
    }
    std::ranges::set_difference(open, spared, std::back_inserter(branches));
    for (const Index vertex : branches) {
      if (!budget_.spend(300 + 3 * (open.size() + closed.size()))) return false;
      clique_.push_back(vertex);
      if (!extend(graph_.neighbours_among(vertex, open), graph_.neighbours_among(vertex, closed))) return false;
      clique_.pop_back();
      std::erase(open, vertex);
      closed.insert(std::ranges::lower_bound(closed, vertex), vertex);
    }
    return true;
  }

 private:
  const Graph& graph_;
  StepBudget& budget_;
  const std::function<bool(std::span<const Index>)>& visit_;
  std::vector<Index> clique_;
};

}  // namespace

bool is_seen_to_be_clique(const Graph& graph, std::span<const Index> vertices, StepBudget& budget) {
  for (std::size_t k = 0; k + 1 < vertices.size(); ++k) {
    const std::span<const Index> later = vertices.subspan(k + 1);
    if (!budget.spend(100 + 6 * vertices.size())) return false;
    if (graph.neighbours_among(vertices[k], later).size() != later.size()) return false;
  }
  return true;
}

std::vector<Index> first_fit_clique(const Graph& graph, std::vector<Index> candidates) {
  std::vector<Index> clique;
  while (!candidates.empty()) candidates = graph.neighbours_among(clique.emplace_back(candidates[0]), candidates);
  return clique;
}

std::vector<Index> greedy_clique(const Graph& graph, std::vector<Index> candidates) {
  const Graph part = graph.induced(candidates);
  std::vector<Index> open = first_vertices(part.size()), degree(part.size()), clique, dropped;
  for (const Index vertex : open) degree[vertex] = static_cast<Index>(part.degree(vertex));
  while (!open.empty()) {
    const Index best = std::ranges::max(open, {}, [&](Index vertex) { return degree[vertex]; });
    clique.push_back(candidates[best]);
    std::vector<Index> next = part.neighbours_among(best, open);
    dropped.clear();
    std::ranges::set_difference(open, next, std::back_inserter(dropped));
    for (const Index vertex : dropped) {
      for (const Index neighbour : part[vertex]) --degree[neighbour];
    }
    open = std::move(next);
  }
  std::ranges::sort(clique);
  return clique;
}

void for_each_maximal_clique(const Graph& graph, std::span<const Index> candidates, StepBudget& budget,
                             const std::function<bool(std::span<const Index>)>& visit) {
  if (candidates.size() < 256) {
    CliqueSearch(graph, budget, visit, {}).extend({candidates.begin(), candidates.end()}, {});
    return;
  }
  // Among many candidates, branch on each clique's first vertex, so that all lists stay within a neighbourhood.
  for (const Index first : candidates) {
    const std::vector<Index> around = graph.neighbours_among(first, candidates);
    const auto later = std::ranges::lower_bound(around, first);
    CliqueSearch search(graph, budget, visit, {first});
    if (!budget.spend(200 + 20 * around.size()) || !search.extend({later, around.end()}, {around.begin(), later}))
      return;
  }
}

Peeled peel_simplicial(const Graph& graph, Peel what, StepBudget& budget) {
  const std::vector<Index> order = by_degree(graph);
  std::deque<Index> queue(order.begin(), order.end());
  std::vector<bool> gone(graph.size()), queued(graph.size(), true);
  std::vector<Index> degree(graph.size()), around;
  for (const Index vertex : order) degree[vertex] = static_cast<Index>(graph.degree(vertex));
  const auto remove = [&](Index vertex) {
    gone[vertex] = true;
    for (const Index neighbour : graph[vertex]) {
      --degree[neighbour];
      if (!gone[neighbour] && !queued[neighbour]) queued[neighbour] = true, queue.push_back(neighbour);
    }
  };
  Peeled peeled{first_vertices(graph.size())};
  for (; !queue.empty() && budget.spend(50 + 4 * graph.degree(queue.front())); queue.pop_front()) {
    const Index vertex = queue.front();
    queued[vertex] = false;
    if (gone[vertex]) continue;
    around.clear();
    std::ranges::copy_if(graph[vertex], std::back_inserter(around), [&](Index other) { return !gone[other]; });
    if (!is_seen_to_be_clique(graph, around, budget)) continue;
    // Members with no neighbour outside the clique are simplicial too, which spares a test for each.
    if (what == Peel::vertex) std::erase_if(around, [&](Index other) { return degree[other] != degree[vertex]; });
    remove(vertex);
    std::ranges::for_each(around, remove);
    ++peeled.found;
  }
  std::erase_if(peeled.left, [&](Index vertex) { return gone[vertex]; });
  return peeled;
}

}  // namespace edmc
