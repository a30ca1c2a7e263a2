#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "graph/budget.hpp"
#include "graph/graph.hpp"

// Lists of vertices are sorted, both in and out.
namespace edmc {

/// False also if the budget runs out.
[[nodiscard]] bool is_seen_to_be_clique(const Graph& graph, std::span<const Index> vertices, StepBudget& budget);

/// A clique that is maximal among the candidates: it takes the first that fits, again and again.
[[nodiscard]] std::vector<Index> first_fit_clique(const Graph& graph, std::vector<Index> candidates);

/// The same, taking the candidate that rules out the fewest others. If they lack g edges each on average, it has at
/// least one in g + 1 of them (Turán's bound).
[[nodiscard]] std::vector<Index> greedy_clique(const Graph& graph, std::vector<Index> candidates);

/// Visits the maximal cliques among the candidates, until `visit` returns false or the budget runs out.
void for_each_maximal_clique(const Graph& graph, std::span<const Index> candidates, StepBudget& budget,
                             const std::function<bool(std::span<const Index>)>& visit);

/// What goes when a simplicial vertex, one whose neighbours form a clique, is found.
enum class Peel { vertex, neighbourhood };

struct Peeled {
  std::vector<Index> left;
  /// How many times a simplicial vertex was found.
  std::size_t found = 0;
};

/// Peels until no vertex is simplicial or the budget runs out.
[[nodiscard]] Peeled peel_simplicial(const Graph& graph, Peel what, StepBudget& budget);

}  // namespace edmc
