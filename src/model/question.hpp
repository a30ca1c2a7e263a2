#pragma once

#include <vector>

#include "arithmetic/rational.hpp"
#include "edmc/problem.hpp"

namespace edmc {

class Context;

/// How far a value v may be off: the largest of `absolute`, relative * v, and one unit in v's `digits`-th
/// significant digit (none if `digits` is 0).
struct Tolerance {
  Rational absolute, relative;
  int digits = 0;

  [[nodiscard]] bool is_zero() const { return absolute.is_zero() && relative.is_zero() && digits == 0; }
  [[nodiscard]] Rational of(const Number& value) const;

  static void fields(auto& self, auto&& field) {
    field("absolute", self.absolute), field("relative", self.relative), field("digits", self.digits);
  }
};

/// The tolerance that the way the values are written implies. Zero for exact-looking input.
struct Rounding {
  Tolerance tolerance;
  /// The most that it gives to any value.
  double largest = 0;
};

[[nodiscard]] Rounding rounding_of(const Problem& problem, const Context* threads = nullptr);

/// The largest tolerance that any value of the problem gets.
[[nodiscard]] double largest_tolerance(const Problem& problem, const Tolerance& tolerance);

/// All that a verdict is about, but for the distances.
struct Question {
  int dimension = 2;
  bool squared = false;
  Tolerance tolerance;
  bool distinct = false;
  std::vector<Anchor> anchors;

  static void fields(auto& self, auto&& field) {
    field("dimension", self.dimension), field("squared", self.squared), field("tolerance", self.tolerance);
    field("distinct", self.distinct), field("anchors", self.anchors);
  }
};

}  // namespace edmc
