#pragma once

#include <cstddef>
#include <optional>

#include "arithmetic/rational.hpp"
#include "edmc/compress.hpp"

namespace edmc {

/// The most points that the theorem of a rule leaves. The parameter is the most gaps in a row, the t of a block pattern
/// that does not occur, or the size of an edge clique cover. Nothing if the number is above 10^300.
[[nodiscard]] std::optional<Rational> kernel_bound(Rule rule, std::size_t parameter, int dimension);

}  // namespace edmc
