#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "edmc/compress.hpp"
#include "geometry/body.hpp"
#include "model/constraints.hpp"
#include "model/context.hpp"

namespace edmc {

/// What is left once irrelevant points are gone.
struct Kernel {
  /// Sorted. Anchors always stay.
  std::vector<Index> kept;
  /// The undo log: frames that, appended to a Placement of the kept points, make one of all points.
  std::vector<Piece> pieces;
  /// Set on meeting a clique that does not fit. Its pairs are all edges of the input.
  std::optional<Misfit> misfit;
  Rule rule = Rule::all;
  std::size_t parameter = 0;
  std::string bound;
};

/// Removes irrelevant points from exact constraints. Throws Stopped, and InputError if `cover` is not a cover.
/// Once the bound is met, it goes on until it has spent `patience` on cliques that lose no point.
[[nodiscard]] Kernel remove_irrelevant_points(const Constraints& constraints, Rule rule, const CliqueCover& cover,
                                              const Context& context, Work patience = 100'000);

}  // namespace edmc
