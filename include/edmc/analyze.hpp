#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "edmc/problem.hpp"
#include "edmc/run.hpp"

namespace edmc {

struct AnalyzeOptions {
  /// If set, Analysis::guarantees says which theorems apply in this dimension.
  std::optional<int> dimension;
  /// With no time limit, the hard quantities share a few seconds' work.
  RunOptions run;
};

/// The structure of the graph of known distances.
struct Analysis {
  bool chordal = false;
  std::size_t parts = 0;
  /// The most gaps in one row.
  std::size_t missing_per_row = 0;
  /// The minimum fill-in, edge clique cover and vertex cover, and the largest t with a t-block pattern.
  Bounds fill_in, clique_cover, vertex_cover, largest_block;
  /// One sentence each.
  std::vector<std::string> guarantees;
  /// The number of different pairs in the input.
  std::size_t distances = 0;
};

/// Throws InputError. Being stopped leaves wider bounds, or throws Stopped if millions of distances are still being
/// put in order.
[[nodiscard]] Analysis analyze(const Problem& problem, const AnalyzeOptions& options = {});

}  // namespace edmc
