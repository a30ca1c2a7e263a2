#pragma once

#include <optional>
#include <vector>

#include "engines/distinct/survey.hpp"

namespace edmc::distinct {

/// Multiples of sides that sum to 0, while no fewer of them are dependent.
using Polygon = std::vector<Side>;

/// The polygons of up to four sides, and longer ones if the sides are few.
[[nodiscard]] std::vector<Polygon> find_polygons(const std::vector<Side>& sides);

/// Squares that sum to 0 or less: a combination of the inequalities that say that the polygons cannot be stretched.
[[nodiscard]] std::optional<relation::Squares> find_squares(const RelationCase& known,
                                                            const std::vector<Polygon>& polygons);

}  // namespace edmc::distinct
