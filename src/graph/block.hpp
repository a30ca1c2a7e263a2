#pragma once

#include "graph/budget.hpp"
#include "graph/graph.hpp"

namespace edmc {

/// The largest t such that two disjoint sets of t vertices have no edge between them. Exact if the budget allows.
[[nodiscard]] Bounds largest_block(const Graph& graph, StepBudget& budget);

}  // namespace edmc
