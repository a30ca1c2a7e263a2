#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engines/search.hpp"
#include "model/core.hpp"
#include "model/random.hpp"

namespace edmc::testing {

using Grid = std::vector<std::vector<std::int64_t>>;
using Graph = std::vector<Pair>;

/// Points with whole coordinates from 0 to `size`.
Grid random_grid(Index points, int dimension, int size, Random& random);
/// A tree, and each other pair with this chance.
Graph connected_graph(Index points, double density, Random& random);
Graph bipartite(Index left, Index right);
Graph wheel(Index spokes);
/// Each point is joined to the `reach` before it.
Graph chain(Index points, Index reach);

/// The exact squared distances of the points.
Core planted(const Grid& points, const Graph& graph);
/// Widens each squared distance by up to `room` to either side, so that the true value is often at a bound.
Core widened(Core core, const Rational& room, Random& random);
Points layout_of(const Grid& points);

/// Runs the search to its first result, or for `work`.
IntervalSearch::Step search(const Core& core, Work work, const Context& context);

}  // namespace edmc::testing
