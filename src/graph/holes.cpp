#include <algorithm>
#include <utility>

#include "graph/fill_in.hpp"

namespace edmc {
namespace {

class HolePacking {
 public:
  HolePacking(const Graph& graph, StepBudget& budget)
      : graph_(graph),
        budget_(budget),
        holes_at_(graph.size()),
        came_from_(graph.size(), no_vertex),
        near_(graph.size(), no_vertex) {}

  /// Packs holes through `corner`, at most one for each edge there, and returns the number of chords that they need.
  /// Each search looks at the neighbours of at most `reach` vertices.
  std::size_t pack_at(Index corner, std::size_t reach) {
    constexpr int most_failures = 8;
    int failures = 0;
    budget_.spend(20 + 2 * graph_.degree(corner));
    for (const Index neighbour : graph_[corner]) near_[neighbour] = corner;
    std::size_t chords = 0;
    for (const Index start : graph_[corner]) {
      if (start < corner || budget_.empty() || failures == most_failures) continue;
      const std::vector<Index> hole = hole_through(corner, start, reach);
      failures = hole.empty() ? failures + 1 : 0;
      if (hole.empty()) continue;
      for (const Index vertex : hole) holes_at_[vertex].push_back(count_);
      ++count_, chords += hole.size() - 3;
    }
    return chords;
  }

 private:
  /// A shortest path from `start` that stays away from `corner` until it comes back to it has no chord.
  std::vector<Index> hole_through(Index corner, Index start, std::size_t reach) {
    constexpr int most_clashes = 16;
    int clashes = 0;
    std::vector<Index> queue{start}, hole;
    came_from_[start] = corner;
    for (std::size_t k = 0; k < queue.size() && hole.empty() && clashes < most_clashes; ++k) {
      const Index at = queue[k];
      if (!budget_.spend(60)) break;
      if (k > 0 && near_[at] == corner) {
        if (graph_.adjacent(at, start)) continue;
        for (Index vertex = at; vertex != corner; vertex = came_from_[vertex]) hole.push_back(vertex);
        hole.push_back(corner);
        if (shares_a_missing_pair(hole)) hole.clear(), ++clashes;
        continue;
      }
      if (reach-- == 0 || !budget_.spend(6 * graph_.degree(at))) break;
      for (const Index next : graph_[at]) {
        if (next > corner && came_from_[next] == no_vertex) came_from_[next] = at, queue.push_back(next);
      }
    }
    for (const Index vertex : queue) came_from_[vertex] = no_vertex;
    return hole;
  }

  bool shares_a_missing_pair(const std::vector<Index>& hole) {
    std::vector<std::pair<std::size_t, Index>> met;
    for (const Index vertex : hole) {
      for (const std::size_t other : holes_at_[vertex]) met.emplace_back(other, vertex);
    }
    budget_.spend(200 + 60 * met.size());
    std::ranges::sort(met);
    for (std::size_t k = 1; k < met.size(); ++k) {
      if (met[k].first != met[k - 1].first) continue;
      // A hole has no triangle, so of three vertices on it, two are not adjacent.
      if ((k > 1 && met[k].first == met[k - 2].first) || !graph_.adjacent(met[k].second, met[k - 1].second))
        return true;
    }
    return false;
  }

  const Graph& graph_;
  StepBudget& budget_;
  std::vector<std::vector<std::size_t>> holes_at_;
  std::vector<Index> came_from_, near_;
  std::size_t count_ = 0;
};

}  // namespace

std::size_t chords_of_disjoint_holes(const Graph& graph, StepBudget& budget) {
  if (budget.empty()) return 0;
  HolePacking packing(graph, budget);
  std::size_t chords = 0;
  // A search that fails may cross the whole graph, so short holes get their turn first.
  for (const std::size_t reach : {std::size_t{12}, std::size_t{200}, SIZE_MAX}) {
    for (Index corner = 0; corner < graph.size() && !budget.empty(); ++corner) chords += packing.pack_at(corner, reach);
  }
  return chords;
}

}  // namespace edmc
