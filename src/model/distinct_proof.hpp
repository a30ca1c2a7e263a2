#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "arithmetic/rational.hpp"
#include "model/pair.hpp"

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

/// The steps of a RelationProof. Each replaces a case by the cases that it leaves, each with a new linear relation.
namespace relation {

/// A real number, by its coefficients in the tower of square roots of the case.
using Real = std::vector<Rational>;

/// A multiple of the position of a point. Only in the plane, where points are complex numbers, may it be complex.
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

/// One vector more than the dimension, pairwise perpendicular: one of them is 0. Their numbers may use the square root
/// of `root`, which joins the tower.
struct Perpendicular {
  static constexpr std::string_view kind = "perpendicular";
  std::optional<Real> root;
  std::vector<Sum> vectors;

  static void fields(auto& self, auto&& field) { field("root", self.root), field("vectors", self.vectors); }
};

/// A sum of squared lengths, with positive weights, is known. It is negative, or it is 0 and so are all the vectors.
struct Squares {
  static constexpr std::string_view kind = "squares";
  std::vector<Real> weights;
  std::vector<Sum> vectors;

  static void fields(auto& self, auto&& field) { field("weights", self.weights), field("vectors", self.vectors); }
};

using Step = std::variant<Coincidence, Clash, Perpendicular, Squares>;

}  // namespace relation

/// A tree of cases, in preorder, over linear relations between the points.
struct RelationProof {
  static constexpr std::string_view kind = "relations";
  static constexpr Index most_points = 64;
  /// Of arithmetic, in nominal microseconds.
  static constexpr std::int64_t most_work = 20'000'000;
  std::vector<relation::Step> steps;

  static void fields(auto& self, auto&& field) { field("steps", self.steps); }
};

}  // namespace edmc
