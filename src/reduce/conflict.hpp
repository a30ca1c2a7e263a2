#pragma once

#include <utility>
#include <vector>

#include "model/refutation.hpp"

namespace edmc {

/// A proof of `no`, and the pairs whose constraints it rests on, sorted, with a < b.
struct Conflict {
  Refutation refutation;
  std::vector<Pair> pairs;
};

/// Thrown on meeting points that do not fit. The pairs that it names are edges of the WorkGraph.
struct Clash {
  Contradiction contradiction;
};

/// The claim that these points, with all their distances, do not fit.
[[nodiscard]] inline Contradiction clique_contradiction(std::vector<Index> points) {
  Contradiction contradiction{std::move(points), {}, CliqueProof{}};
  for (Index b = 0; b < contradiction.points.size(); ++b) {
    for (Index a = 0; a < b; ++a) contradiction.pairs.push_back({a, b});
  }
  return contradiction;
}

}  // namespace edmc
