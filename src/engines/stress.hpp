#pragma once

#include <optional>

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/refutation.hpp"
#include "numeric/network.hpp"

namespace edmc {

/// Looks for a stress that rules out every dimension. `network` has one link for each edge. Adds its cost to `work`.
[[nodiscard]] std::optional<Contradiction> refute_by_stress(const Constraints& constraints, const Network& network,
                                                            Work& work, const Context& context);

}  // namespace edmc
