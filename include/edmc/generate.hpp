#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "edmc/compress.hpp"
#include "edmc/problem.hpp"
#include "edmc/run.hpp"

namespace edmc {

/// On the command line: network, nearly-complete, chordal, clique-covered, saxe-ring, dense-hard.
enum class Family { network, nearly_complete, chordal, clique_covered, saxe_ring, dense_hard };

struct GenerateOptions {
  Family family = Family::network;
  /// The number of points.
  std::size_t size = 100;
  /// Unset: 2, or 1 for Saxe's rings.
  std::optional<int> dimension;
  /// The family's own measure: mean degree, gaps a row, clique size, number of cliques, longest length, ring size.
  std::optional<std::size_t> parameter;
  /// The answer that the instance is to have.
  bool realizable = true;
  /// Its seed chooses the instance.
  RunOptions run;
};

struct Generated {
  /// Exact values.
  Problem problem;
  int dimension = 0;
  /// What was made, and why it has its answer.
  std::string description;
  /// For Family::clique_covered.
  CliqueCover cover;
};

/// An instance whose answer is known. Throws InputError and Stopped.
[[nodiscard]] Generated generate(const GenerateOptions& options = {});

}  // namespace edmc
