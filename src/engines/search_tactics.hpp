#pragma once

#include <optional>
#include <string>

#include "check/search.hpp"
#include "model/context.hpp"

namespace edmc {

/// A bar up to this width, as a share of the longest, is a rounded value. A wider one gives room to move.
constexpr double narrow_bar = 1.0 / 64;

/// When to make which move. No choice here can make a proof wrong, only longer.
struct Tactics {
  /// A point that is blurred by more than this share of its bars' length is sharpened before the search goes on.
  double blur = 0.2;
  /// A support that may be degenerate is sharpened to this share, and then its point is set free.
  double patience = 0.01;
  /// Whether a complete cell is kept as soon as the widths of the bars account for its size.
  bool keep_clusters = false;
};

/// The moves that were made on a cell, and what they cost.
struct Trail {
  std::string moves;
  double work = 0;
  /// The most stages that were evaluated at once.
  std::size_t furthest = 0;
  /// The complete cell that was furthest from the root.
  std::optional<check::Cell> deepest;
};

/// Where a descent ended.
struct Landing {
  /// The second part of a cell that was cut.
  std::optional<check::Cell> second;
  /// A leaf that is not empty is one that no move helps with.
  bool is_leaf = false;
};

/// Makes moves until the cell is cut, or is a leaf, or the work of the trail passes `limit`. Throws Stopped.
[[nodiscard]] Landing descend(check::Cell& cell, const Tactics& tactics, Trail& trail, Work limit);

}  // namespace edmc
