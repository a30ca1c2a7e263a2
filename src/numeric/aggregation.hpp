#pragma once

#include <limits>
#include <vector>

#include "edmc/problem.hpp"

namespace edmc {

/// Nodes gathered into groups of neighbours.
struct Aggregates {
  static constexpr Index none = std::numeric_limits<Index>::max();
  Index count = 0;
  std::vector<Index> of;
};

/// Groups the nodes, given `for_later(node, visit)`, which calls visit(neighbour) on its higher neighbours.
/// A node starts a group with its free neighbours if they are at least half of these; the rest join a neighbour's.
/// Nodes with no neighbour at all are left in none.
template <class ForLater>
Aggregates aggregate(Index nodes, const ForLater& for_later) {
  Aggregates groups{0, std::vector<Index>(nodes, Aggregates::none)};
  for (Index node = 0; node < nodes; ++node) {
    if (groups.of[node] != Aggregates::none) continue;
    std::size_t all = 0, free = 0;
    Index fallback = Aggregates::none;
    for_later(node, [&](Index other) {
      ++all;
      if (groups.of[other] == Aggregates::none) {
        ++free;
      } else {
        fallback = groups.of[other];
      }
    });
    if (free == 0 || 2 * free < all) {
      groups.of[node] = fallback;
      continue;
    }
    groups.of[node] = groups.count++;
    for_later(node, [&](Index other) {
      if (groups.of[other] == Aggregates::none) groups.of[other] = groups.of[node];
    });
  }
  for (Index node = 0; node < nodes; ++node) {
    for_later(node, [&](Index other) {
      if (groups.of[other] == Aggregates::none) groups.of[other] = groups.of[node];
    });
  }
  return groups;
}

}  // namespace edmc
