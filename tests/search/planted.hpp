#pragma once

#include <vector>

#include "engines/search.hpp"
#include "model/core.hpp"
#include "model/random.hpp"
#include "support/instances.hpp"

namespace edmc::testing {

using Pairs = std::vector<Pair>;

/// A tree, and each other pair with this chance.
Pairs connected_graph(Index points, double density, Random& random);
/// Each point is joined to the `reach` before it.
Pairs chain(Index points, Index reach);

/// The exact squared distances of the points.
Core planted_core(const GridPoints& points, const Pairs& graph);
/// Widens each squared distance by up to `room` to either side, so that the true value is often at a bound.
Core widened(Core core, const Rational& room, Random& random);
Points layout_of(const GridPoints& points);

/// Runs the search to its first result, or for `work`.
IntervalSearch::Step search(const Core& core, Work work, const Context& context);

}  // namespace edmc::testing
