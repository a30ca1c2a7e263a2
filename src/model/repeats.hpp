#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "edmc/problem.hpp"

namespace edmc {

class Context;

/// Pairs that are given more than once.
struct Repeats {
  /// For each such pair, its positions in Problem::distances, in order.
  std::vector<std::vector<std::uint32_t>> groups;
  /// The number of different pairs, loops left out.
  std::size_t pairs = 0;
};

/// In linear time, and with a few bytes for each distance that is not repeated.
[[nodiscard]] Repeats find_repeats(const Problem& problem, const Context* threads = nullptr);

}  // namespace edmc
