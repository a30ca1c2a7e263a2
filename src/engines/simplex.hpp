#pragma once

#include <optional>

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/refutation.hpp"

namespace edmc {

/// Looks for a clique of at most dimension + 2 points on this pair that fits nowhere within its intervals.
/// Adds what it cost to `work`.
[[nodiscard]] std::optional<Contradiction> refute_simplex(const Constraints& constraints, Pair pair, Work& work,
                                                          const Context& context);

}  // namespace edmc
