#pragma once

#include <optional>
#include <vector>

#include "graph/budget.hpp"
#include "graph/graph.hpp"

namespace edmc {

struct FillIn {
  /// The fewest edges that make the graph chordal.
  Bounds size;
  /// size.upper edges that do so, unless they are millions or the budget was too small to list them.
  std::optional<std::vector<Pair>> edges;
};

/// Exact if the budget allows. Beyond the budget, it takes a few passes over the graph.
[[nodiscard]] FillIn minimum_fill_in(const Graph& graph, StepBudget& budget);

/// The same for a graph of at most VertexSet::capacity vertices. It always lists the edges.
[[nodiscard]] FillIn small_fill_in(const Graph& graph, StepBudget& budget);

/// A lower bound from chordless cycles that share no missing pair: one of length k needs k - 3 chords.
[[nodiscard]] std::size_t chords_of_disjoint_holes(const Graph& graph, StepBudget& budget);

/// An elimination order by approximate minimum degree. It cannot be interrupted.
[[nodiscard]] std::vector<Index> minimum_degree_order(const Graph& graph);

}  // namespace edmc
