#pragma once

#include <optional>
#include <vector>

#include "arithmetic/echelon.hpp"
#include "arithmetic/surd.hpp"

namespace edmc::distinct {

/// Values, none negative, that make all the forms 0, where unknown 0 stands for the number 1. Zeros are left out.
[[nodiscard]] std::optional<Sparse<Surd>> solve_nonnegative(std::vector<Sparse<Surd>> equations);

}  // namespace edmc::distinct
