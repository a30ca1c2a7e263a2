#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "graph/graph.hpp"

// To eliminate a vertex is to make a clique of its later neighbours. The edges that this adds are the order's fill.
namespace edmc {

/// The reverse of a maximum cardinality search. It has no fill exactly if the graph is chordal (Tarjan, Yannakakis).
[[nodiscard]] std::vector<Index> cardinality_order(const Graph& graph);

/// The size of the fill, in near linear time however large it is.
[[nodiscard]] std::size_t count_fill(const Graph& graph, std::span<const Index> order);

[[nodiscard]] bool is_chordal(const Graph& graph);

/// A maximal clique. Its first `shared` vertices lie in the earlier clique `parent`, and the rest in no earlier one.
struct TreeClique {
  std::vector<Index> vertices;
  std::size_t shared = 0, parent = 0;
};

/// The maximal cliques of a chordal graph.
[[nodiscard]] std::vector<TreeClique> clique_tree(const Graph& chordal);

}  // namespace edmc
