#pragma once

#include <optional>

#include "engines/existence/linkage.hpp"

namespace edmc {

/// The linkage's free points, moved by Newton's method to a root of the equations that the others do not imply.
/// The piece is not checked.
[[nodiscard]] std::optional<Piece> root_near(const Linkage& linkage, const Points& layout, const Context& context);

}  // namespace edmc
