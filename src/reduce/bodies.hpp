#pragma once

#include <functional>
#include <vector>

#include "model/placement.hpp"
#include "reduce/growth.hpp"

namespace edmc {

/// One pass over all the rigid bodies of the graph. It adds the distances that they force among the points that hold
/// them to the rest, so that bodies merge in the next pass. If `undo` is given, it removes their other points and logs
/// a piece for each body. `found` hears of each body. Throws Clash.
///
/// Bodies are grown until, for each body and each point, one body holds that point with all its neighbours in the
/// first. So every clique ends up in some body, whatever the order of the input. High dimensions can have
/// exponentially many, so the pass also ends once the growth's effort passes `most_effort`.
void sweep_bodies(WorkGraph& graph, Growth& growth, std::size_t most_effort, std::vector<Piece>* undo,
                  const std::function<void(const Body&)>& found = {});

/// Lets one point stand for all that are at distance zero from it. Throws Clash.
void merge_twins(WorkGraph& graph, Growth& growth, std::vector<Piece>& undo);

}  // namespace edmc
