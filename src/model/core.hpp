#pragma once

#include <vector>

#include "arithmetic/rational.hpp"
#include "model/pair.hpp"

namespace edmc {

/// A closed range of squared distances.
struct Range {
  Rational lower, upper;

  [[nodiscard]] bool is_exact() const { return lower == upper; }
  [[nodiscard]] bool contains(const Rational& value) const { return lower <= value && value <= upper; }
  void intersect(const Range& other) {
    if (other.lower > lower) lower = other.lower;
    if (other.upper < upper) upper = other.upper;
  }
};

/// The constraint squared.lower <= |a - b|^2 <= squared.upper.
struct Bar {
  Index a = 0, b = 0;
  Range squared;
};

/// A self-contained question in exact numbers, as the engines and the steps of the checker see it: are there `points`
/// points in R^dimension that satisfy every bar? Bars join different points, and no pair has two.
struct Core {
  Index points = 0;
  int dimension = 2;
  bool distinct = false;
  std::vector<Bar> bars;

  [[nodiscard]] bool is_exact() const {
    for (const Bar& bar : bars) {
      if (!bar.squared.is_exact()) return false;
    }
    return true;
  }
};

}  // namespace edmc
