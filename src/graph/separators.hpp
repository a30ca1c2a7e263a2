#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "graph/budget.hpp"
#include "graph/small_graph.hpp"

// In each function, the subgraph on `all` is connected.
namespace edmc {

/// The minimal separators, up to the first for which `is_last` holds. Nothing if the budget or the memory runs out.
[[nodiscard]] std::optional<std::vector<VertexSet>> minimal_separators(
    const SmallGraph& graph, const VertexSet& all, const std::function<bool(const VertexSet&)>& is_last,
    StepBudget& budget);

/// The maximal cliques of minimal triangulations that lack at most `most_missing` edges, from all minimal separators.
[[nodiscard]] std::optional<std::vector<VertexSet>> potential_maximal_cliques(const SmallGraph& graph,
                                                                              const VertexSet& all,
                                                                              std::vector<VertexSet> separators,
                                                                              std::size_t most_missing,
                                                                              StepBudget& budget);

}  // namespace edmc
