#include "graph/clique_cover.hpp"
#include "graph/cliques.hpp"
#include "graph/small_graph.hpp"

namespace edmc {
namespace {

/// Branches on the maximal cliques around the open edge whose common neighbours are nearest to a clique.
class CoverSearch {
 public:
  using Open = std::vector<VertexSet>;

  CoverSearch(const Graph& graph, CliqueCover& best, StepBudget& budget)
      : graph_(graph), rows_(graph), best_(best), budget_(budget) {}

  void search(const Open& open) {
    VertexSet busy;  // A vertex with no open edge is of no more use.
    for (const VertexSet& row : open) busy = busy | row;
    if (chosen_.size() + count_apart_edges(open, busy) >= best_.size()) return;
    if (busy.empty()) {
      best_ = chosen_;
      return;
    }
    std::vector<Index> candidates;
    for (const Index vertex : tightest_edge(open, busy)) candidates.push_back(vertex);
    if (budget_.empty()) return;
    for_each_maximal_clique(graph_, candidates, budget_, [&](std::span<const Index> clique) {
      VertexSet members;
      for (const Index vertex : clique) members.insert(vertex);
      Open rest = open;
      cover(rest, members);
      chosen_.emplace_back(clique.begin(), clique.end());
      search(rest);
      chosen_.pop_back();
      return chosen_.size() + 1 < best_.size();
    });
  }

 private:
  static void cover(Open& open, const VertexSet& vertices) {
    for (const Index vertex : vertices) open[vertex] = open[vertex] - vertices;
  }

  [[nodiscard]] VertexSet around(Index a, Index b) const { return (rows_[a] & rows_[b]).with(a).with(b); }

  std::size_t count_apart_edges(Open open, const VertexSet& busy) {
    std::size_t count = 0;
    for (const Index a : busy) {
      for (; !open[a].empty(); ++count) cover(open, around(a, open[a].front()));
    }
    budget_.spend(300 + 10 * open.size() + 100 * count);
    return count;
  }

  VertexSet tightest_edge(const Open& open, const VertexSet& busy) {
    VertexSet tightest;
    std::size_t least = SIZE_MAX;
    for (const Index a : busy) {
      for (const Index b : open[a]) {
        if (b < a) continue;
        const VertexSet common = around(a, b) & busy;
        const std::size_t missing = rows_.missing_pairs(common, least);
        if (missing < least) least = missing, tightest = common;
        if (!budget_.spend(80) || least == 0) return tightest;
      }
    }
    return tightest;
  }

  const Graph& graph_;
  SmallGraph rows_;
  CliqueCover& best_;
  StepBudget& budget_;
  CliqueCover chosen_;
};

}  // namespace

void search_clique_cover(const Graph& graph, std::span<const Pair> open, CliqueCover& best, StepBudget& budget) {
  CoverSearch::Open rows(graph.size());
  for (const Pair edge : open) rows[edge.a].insert(edge.b), rows[edge.b].insert(edge.a);
  CoverSearch(graph, best, budget).search(rows);
}

}  // namespace edmc
