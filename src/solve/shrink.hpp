#pragma once

#include <span>
#include <vector>

#include "solve/decision.hpp"

namespace edmc {

/// Some pairs with their constraints, as a question of their own.
struct Part {
  Part(const Constraints& constraints, std::span<const Pair> pairs);

  std::vector<Index> points;
  Core core;
};

/// Drops pairs from a certified conflict for as long as the rest can be refuted, within a budget that grows with the
/// turn at which it was found. Keeps what it has once the context is stopped.
void shrink(const Constraints& constraints, Conflict& conflict, Work turn, const Context& context);

}  // namespace edmc
