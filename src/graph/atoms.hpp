#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "model/adjacency.hpp"
#include "model/context.hpp"

namespace edmc {

/// Splits a graph into connected parts that hold all its edges, in an order in which each meets the earlier ones in at
/// most `largest` points, every two of which are `joined`. Separators of two or more points cost O(n m), and so are
/// only looked for in blocks of modest size.
[[nodiscard]] std::vector<std::vector<Index>> split_at_cliques(const Adjacency& graph, std::size_t largest,
                                                               const std::function<bool(Index, Index)>& joined,
                                                               const Context& context);

}  // namespace edmc
