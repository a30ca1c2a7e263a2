#pragma once

#include <compare>

#include "edmc/problem.hpp"

namespace edmc {

/// Two points.
struct Pair {
  Index a = 0, b = 0;
  friend auto operator<=>(const Pair&, const Pair&) = default;
};

}  // namespace edmc
