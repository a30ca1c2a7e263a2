#pragma once

#include <vector>

#include "engines/distinct/polygons.hpp"
#include "engines/distinct/survey.hpp"

// The steps that hold in the plane alone.
namespace edmc::distinct {

/// Four points in a cycle of equal sides that is not yet known to be a parallelogram.
[[nodiscard]] Choice equal_four_cycle(const Survey& survey);
/// Four sides of one length that sum to 0, wherever they lie.
[[nodiscard]] Choice equilateral_polygon(const std::vector<Polygon>& polygons);

/// Three points at known distances, none 0, whose orientation is open.
[[nodiscard]] Choice triangle_of_points(const Survey& survey);
/// Two sides u and v, wherever they lie, with a complex factor c for which the inner product of c u and v is known.
[[nodiscard]] Choice triangle_of_sides(const RelationCase& known, const std::vector<Side>& sides);

}  // namespace edmc::distinct
