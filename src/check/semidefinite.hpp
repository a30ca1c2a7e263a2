#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "arithmetic/linear_system.hpp"
#include "model/context.hpp"

namespace edmc::check {

/// A sparse symmetric matrix, with both halves.
using SymmetricMatrix = std::vector<LinearForm>;

/// Adds to the entry (i, j) and, off the diagonal, to its mirror image.
void add_entry(SymmetricMatrix& matrix, std::size_t i, std::size_t j, const Rational& value);

/// The rank, if the matrix is positive semidefinite.
[[nodiscard]] std::optional<std::size_t> semidefinite_rank(SymmetricMatrix matrix, const Context& context);

}  // namespace edmc::check
