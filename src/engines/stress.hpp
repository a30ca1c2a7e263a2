#pragma once

#include <optional>

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/refutation.hpp"
#include "numeric/network.hpp"

namespace edmc {

/// Looks for a stress that rules out every dimension. `network` has one link for each edge.
[[nodiscard]] std::optional<Contradiction> refute_by_stress(const Constraints& constraints, const Network& network,
                                                            const Context& context);

}  // namespace edmc
