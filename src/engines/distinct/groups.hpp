#pragma once

#include <optional>

#include "check/exact_bars.hpp"
#include "engines/distinct/allowance.hpp"
#include "model/core.hpp"
#include "model/distinct_proof.hpp"

namespace edmc::distinct {

/// Orthogonal groups that do not fit the dimension, if the core has any.
[[nodiscard]] std::optional<OrthogonalProof> find_orthogonal_groups(const Core& core, const check::ExactBars& bars,
                                                                    Allowance& allowance);

}  // namespace edmc::distinct
