#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "edmc/problem.hpp"
#include "model/large_pages.hpp"
#include "numeric/rows.hpp"

namespace edmc {

/// A link with its weight. Its energy is weight * excess^2.
struct Spring {
  Index a = 0, b = 0;
  double lower = 0, upper = 0, weight = 1;

  /// How far a length lies above the interval, or, if negative, below it.
  [[nodiscard]] double excess(double length) const { return length - std::min(std::max(length, lower), upper); }
};

/// A network as the solvers want it: lengths and weights of about 1, neighbours numbered near each other, the fixed
/// points last, and the springs sorted by a, with a < b.
struct Springs {
  Index points = 0;
  /// The points below this one move.
  Index moving = 0;
  BulkVector<Spring> list;
};

/// Where the points and springs of an arranged network came from.
struct Origins {
  std::vector<Index> point;
  BulkVector<std::uint32_t> spring;
};

/// Renumbers and sorts springs that are in any order, with `fixed` as the points that do not move. If it `polls`,
/// it may throw Stopped, and leave them half done.
Origins arrange(Springs& springs, std::span<const Index> fixed, const Context* threads = nullptr, bool polls = false);

/// For each point, and then the end, the position of the first spring with that end a or a later one.
[[nodiscard]] std::vector<std::uint32_t> row_starts(const Springs& springs, const Context* threads = nullptr);

/// A quick test that the moving points hang together: all but the last have a later neighbour among them. It may miss
/// that, though hardly where arrange() has numbered them and no spring has been taken out since.
[[nodiscard]] bool is_plainly_connected(const Springs& springs, const Context* threads);

}  // namespace edmc
