#pragma once

#include <optional>

#include "engines/distinct/allowance.hpp"
#include "model/core.hpp"
#include "model/distinct_proof.hpp"

namespace edmc::distinct {

/// Splits cases until all are closed, or no rule applies to one. The core asks for distinct points in one or two
/// dimensions, and has at most PlaneProof::most_points.
[[nodiscard]] std::optional<PlaneProof> find_plane_proof(const Core& core, Allowance& allowance);

}  // namespace edmc::distinct
