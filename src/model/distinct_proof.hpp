#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "arithmetic/rational.hpp"
#include "edmc/problem.hpp"

// Arguments that use the distinctness of points; docs/distinct-proofs.md has the rules.
namespace edmc {

/// Groups of points whose hulls are pairwise orthogonal, and together need more dimensions than there are.
struct OrthogonalProof {
  static constexpr std::string_view kind = "orthogonal";

  /// Two points, or three at one distance from `centre`, or a clique.
  struct Group {
    std::vector<Index> points;
    std::optional<Index> centre;

    static void fields(auto& self, auto&& field) { field("points", self.points), field("centre", self.centre); }
  };
  std::vector<Group> groups;

  static void fields(auto& self, auto&& field) { field("groups", self.groups); }
};

/// The steps of a PlaneProof. Each replaces a case by the cases that it leaves, each with a new linear relation.
namespace plane {

/// A real number, by its coefficients in the tower of square roots of the case.
using Real = std::vector<Rational>;

/// A complex multiple of the position of a point.
struct Term {
  Index point = 0;
  Real real, imaginary;

  static void fields(auto& self, auto&& field) {
    field("point", self.point), field("real", self.real), field("imaginary", self.imaginary);
  }
};
using Sum = std::vector<Term>;

/// The relations make two points equal. No case is left.
struct Coincidence {
  static constexpr std::string_view kind = "coincidence";
  Pair pair;

  static void fields(auto& self, auto&& field) { field("pair", self.pair); }
};

/// Under the relations, the equations of the bars contradict each other. No case is left.
struct Clash {
  static constexpr std::string_view kind = "clash";

  static void fields(auto& /*self*/, auto&& /*field*/) {}
};

/// u, v, w and u + v + w have one length, so u + v, v + w or w + u is 0.
struct Rhombus {
  static constexpr std::string_view kind = "rhombus";
  Sum u, v, w;

  static void fields(auto& self, auto&& field) { field("u", self.u), field("v", self.v), field("w", self.w); }
};

/// The lengths of u and v and their inner product are known, which fixes u / v up to conjugation.
struct Triangle {
  static constexpr std::string_view kind = "triangle";
  Sum u, v;

  static void fields(auto& self, auto&& field) { field("u", self.u), field("v", self.v); }
};

/// In one dimension, the lengths of two differences of points fix their ratio up to its sign.
struct Line {
  static constexpr std::string_view kind = "line";
  Pair u, v;

  static void fields(auto& self, auto&& field) { field("u", self.u), field("v", self.v); }
};

/// A sum of squared lengths, with positive weights, is known. It is negative, or it is 0 and so are all the vectors.
struct Squares {
  static constexpr std::string_view kind = "squares";
  std::vector<Real> weights;
  std::vector<Sum> vectors;

  static void fields(auto& self, auto&& field) { field("weights", self.weights), field("vectors", self.vectors); }
};

using Step = std::variant<Coincidence, Clash, Rhombus, Triangle, Line, Squares>;

}  // namespace plane

/// A tree of cases, in preorder, over linear relations between the points as complex numbers.
struct PlaneProof {
  static constexpr std::string_view kind = "plane";
  static constexpr Index most_points = 64;
  /// Of arithmetic, in nominal microseconds.
  static constexpr std::int64_t most_work = 20'000'000;
  std::vector<plane::Step> steps;

  static void fields(auto& self, auto&& field) { field("steps", self.steps); }
};

}  // namespace edmc
