#pragma once

#include "model/constraints.hpp"
#include "model/context.hpp"
#include "model/refutation.hpp"

// Engines that guess their evidence ask the checker whether it holds.
namespace edmc {

[[nodiscard]] bool proves(const Constraints& constraints, const Contradiction& contradiction, const Context& context);
/// Whether the piece, on its own, is a solution.
[[nodiscard]] bool proves(const Constraints& constraints, const Piece& piece, const Context& context);

/// A piece with all of so many points, in their order.
[[nodiscard]] Piece whole_piece(std::size_t points, decltype(Piece::positions) positions);
[[nodiscard]] Piece float_piece(const Points& layout);

}  // namespace edmc
