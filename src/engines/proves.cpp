#include "engines/proves.hpp"

#include "check/placement.hpp"
#include "check/refutation.hpp"
#include "check/rejection.hpp"
#include "graph/graph.hpp"
#include "model/large_pages.hpp"

namespace edmc {

bool proves(const Constraints& constraints, const Contradiction& contradiction, const Context& context) {
  try {
    check::check_refutation(constraints, {{}, contradiction}, check::Naming(constraints.points()), context);
    return true;
  } catch (const check::Rejection&) {
    return false;
  }
}

bool proves(const Constraints& constraints, const Piece& piece, const Context& context) {
  try {
    check::check_placement(constraints, {{}, {piece}}, check::Naming(constraints.points()), context);
    return true;
  } catch (const check::Rejection&) {
    return false;
  }
}

Piece whole_piece(std::size_t points, decltype(Piece::positions) positions) {
  return {first_vertices(points), std::move(positions)};
}

Piece float_piece(const Points& layout) {
  Floats floats{static_cast<int>(layout.dimension())};
  reserve_in_large_pages(floats.coordinates, layout.values().size());
  floats.coordinates.assign(layout.values().begin(), layout.values().end());
  return whole_piece(layout.size(), std::move(floats));
}

}  // namespace edmc
