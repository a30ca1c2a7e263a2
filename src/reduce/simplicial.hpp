#pragma once

#include <vector>

#include "model/context.hpp"
#include "model/placement.hpp"
#include "reduce/work_graph.hpp"

namespace edmc {

/// Removes points whose few neighbours are a clique, for as long as there are any: if the clique fits with the point,
/// it can be put back on any solution of the rest. That is all it takes to solve a chordal graph. Throws Clash.
void peel_simplicial_points(WorkGraph& graph, std::vector<Piece>& undo, const Context& context);

}  // namespace edmc
