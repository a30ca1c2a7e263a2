#pragma once

#include <functional>
#include <optional>

#include "edmc/solve.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/placement.hpp"
#include "model/search_proof.hpp"

namespace edmc {

struct ShapeList {
  Shapes shapes;
  /// Present where the list is complete. It has passed check::check_census.
  std::optional<Census> census;
};

/// Proves that the given core has a solution near the given layout.
using ExistenceProver = std::function<std::optional<Placement>(const Core&, const Points&)>;

/// The shapes of a core. `one_solution` is a proved solution, rounded to doubles. Returns what it has once the context
/// is stopped.
[[nodiscard]] ShapeList list_shapes(const Core& core, const Points& one_solution, const ExistenceProver& prove,
                                    const Context& context);

}  // namespace edmc
