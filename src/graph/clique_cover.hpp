#pragma once

#include <span>

#include "edmc/compress.hpp"
#include "graph/budget.hpp"
#include "graph/graph.hpp"

namespace edmc {

struct FoundCover {
  /// The fewest cliques that hold every edge.
  Bounds size;
  /// Sorted. They are a cover if there are size.upper of them; if the budget ran out, they may be fewer.
  CliqueCover cliques;
};

/// Exact if the budget allows, by the reductions and branching of Gramm, Guo, Hüffner and Niedermeier.
[[nodiscard]] FoundCover minimum_clique_cover(const Graph& graph, StepBudget& budget);

/// Replaces `best`, which covers `open` in a graph of at most VertexSet::capacity vertices, by a smaller cover if it
/// finds one. If the budget is not empty afterwards, there is none smaller.
void search_clique_cover(const Graph& graph, std::span<const Pair> open, CliqueCover& best, StepBudget& budget);

}  // namespace edmc
