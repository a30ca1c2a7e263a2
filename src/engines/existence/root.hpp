#pragma once

#include <optional>

#include "engines/existence/skeleton.hpp"

namespace edmc {

/// The skeleton's free points, moved by Newton's method to a root of the equations that the others do not imply.
/// The piece is not checked.
[[nodiscard]] std::optional<Piece> root_near(const Skeleton& skeleton, const Points& layout, const Context& context);

}  // namespace edmc
