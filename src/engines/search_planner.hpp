#pragma once

#include <vector>

#include "model/adjacency.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/random.hpp"
#include "model/search_proof.hpp"

namespace edmc {

/// Which of two equal points goes first: the one that was reached last, as along a chain, or the one reached first.
enum class PlanGrowth { onward, even };

/// Up to `count` points of the part that holds `seed`. Each next one has the most neighbours among those before it.
[[nodiscard]] std::vector<Index> greedy_order(const Adjacency& adjacency, Index seed, std::size_t count,
                                              PlanGrowth growth, Random& random);

/// A plan with few drivers and early closing bars, for a connected core. Takes about `work`. Throws Stopped.
[[nodiscard]] std::vector<PlanStep> make_plan(const Core& core, const Adjacency& adjacency, Work work, Random& random,
                                              const Context& context);

}  // namespace edmc
