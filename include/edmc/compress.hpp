#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "edmc/problem.hpp"
#include "edmc/run.hpp"

namespace edmc {

/// The three ways to find irrelevant points, or all of them in turn. See docs/theory.md.
enum class Rule { all, block, degree, cover };

/// Cliques that together hold every known distance.
using CliqueCover = std::vector<std::vector<Index>>;

struct CompressOptions {
  int dimension = 2;
  Rule rule = Rule::all;
  /// Take the values as exact, though they look rounded.
  bool exact = false;
  /// Empty: a cover is found.
  CliqueCover cover;
  RunOptions run;
};

struct Compression {
  /// `no`: a clique was met that does not fit. `unknown`: the work was stopped.
  enum class Verdict { reduced, no, unknown };
  Verdict verdict = Verdict::unknown;
  /// The points that stay, in input order, and their principal submatrix, which has the same answer as the input.
  std::vector<Index> kept;
  Problem kernel;
  /// The rule whose theorem is quoted, its parameter, and the size that it promises, as a decimal integer. Anchors stay
  /// even beyond that size. A promise above 10^300 is given as the size of the input.
  Rule rule = Rule::all;
  std::size_t parameter = 0;
  std::string bound;
  /// With `no`: the distances of a clique that does not fit, as positions in Problem::distances.
  std::vector<std::size_t> conflict;
  /// With `no` and `unknown`: one sentence.
  std::string reason;
  /// The number of different pairs in the input.
  std::size_t distances = 0;
};

/// A small principal submatrix with the same answer. Throws InputError, also unless the values are exact.
[[nodiscard]] Compression compress(const Problem& problem, const CompressOptions& options = {});

}  // namespace edmc
