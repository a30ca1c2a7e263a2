#pragma once

#include <optional>
#include <variant>

#include "model/context.hpp"
#include "model/core.hpp"
#include "model/refutation.hpp"

namespace edmc {

/// Folds a core that is a single ring onto a line, which is the partition problem. Lists of partial sums from both
/// ends act as dynamic programming for many small lengths, and as meeting in the middle for a few large ones.
/// Gives nothing for any other core, or if a list would be longer than `most_sums`.
[[nodiscard]] std::optional<std::variant<Piece, Contradiction>> fold_ring(const Core& core, std::size_t most_sums,
                                                                          const Context& context);

}  // namespace edmc
