#pragma once

#include <span>
#include <string>
#include <vector>

#include "edmc/problem.hpp"

namespace edmc {

class Context;

/// Throws InputError unless the problem is well formed: labels differ, indices are in range, values are not negative,
/// no point is apart from itself, and so on. Every public function calls it first.
void validate(const Problem& problem, const Context* threads = nullptr);

/// Throws InputError unless the dimension is within the limits.
void validate_dimension(int dimension);

struct AnchoredPoint {
  Index point = 0;
  const Anchor* anchor = nullptr;
};

/// The anchors that name a point of the problem. Adds a note on the others, if `notes` is given.
/// Throws InputError if an anchor is given twice or has another dimension.
[[nodiscard]] std::vector<AnchoredPoint> match_anchors(const Problem& problem, std::span<const Anchor> anchors,
                                                       int dimension, std::vector<std::string>* notes = nullptr);

}  // namespace edmc
