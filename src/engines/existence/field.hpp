#pragma once

#include <optional>

#include "engines/existence/precise.hpp"
#include "model/placement.hpp"

namespace edmc {

/// Recognises the frame of an isolated solution in a number field, by lattice reduction. The piece is not checked.
/// Takes what it spends from `work`.
[[nodiscard]] std::optional<Piece> field_piece(const PreciseLayout& layout, Work& work, const Context& context);

}  // namespace edmc
