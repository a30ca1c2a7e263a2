#pragma once

#include "graph/budget.hpp"
#include "graph/graph.hpp"

namespace edmc {

/// The fewest vertices that meet every edge. Exact if the budget allows.
[[nodiscard]] Bounds minimum_vertex_cover(const Graph& graph, StepBudget& budget);

}  // namespace edmc
