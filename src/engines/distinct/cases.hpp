#pragma once

#include <optional>

#include "engines/distinct/allowance.hpp"
#include "model/core.hpp"
#include "model/distinct_proof.hpp"

namespace edmc::distinct {

/// Splits cases until all are closed, or no rule applies to one. The core asks for distinct points,
/// and has at most RelationProof::most_points.
[[nodiscard]] std::optional<RelationProof> find_relation_proof(const Core& core, Allowance& allowance);

}  // namespace edmc::distinct
