#pragma once

#include <optional>

#include "edmc/solve.hpp"
#include "model/search_proof.hpp"
#include "solve/whole_layout.hpp"

namespace edmc {

struct Solution {
  Yes yes;
  std::optional<Census> census;
  std::vector<std::string> notes;
};

/// The coordinates of a `yes`, and what can be said of other shapes in the time that is left. `whole`, if not
/// null, saves work.
[[nodiscard]] Solution describe_solution(const Constraints& constraints, const Decision& decision,
                                         const WholeLayout* whole, bool all_shapes, const Context& context);

}  // namespace edmc
