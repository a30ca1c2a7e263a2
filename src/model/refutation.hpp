#pragma once

#include <string_view>
#include <variant>
#include <vector>

#include "model/distinct_proof.hpp"
#include "model/placement.hpp"
#include "model/search_proof.hpp"

// The evidence for `no`; docs/certificates.md has the rules.
namespace edmc {

/// The core is a clique that does not fit: it is not Euclidean, needs more dimensions, or has coincident points where
/// they are to be distinct.
struct CliqueProof {
  static constexpr std::string_view kind = "clique";

  static void fields(auto& /*self*/, auto&& /*field*/) {}
};

/// One weight for each bar, with a positive semidefinite Laplacian, and sum weight * squared length < 0.
struct StressProof {
  static constexpr std::string_view kind = "stress";
  std::vector<Rational> weights;

  static void fields(auto& self, auto&& field) { field("weights", self.weights); }
};

/// The bars, in order, form a ring that no choice of directions closes on a line. Lengths are enclosed in whole
/// multiples of sqrt(squared_unit).
struct RingProof {
  static constexpr std::string_view kind = "ring";
  static constexpr std::size_t most_sums = 1 << 25;
  Rational squared_unit;

  static void fields(auto& self, auto&& field) { field("squared_unit", self.squared_unit); }
};

/// Why a core has no solution.
using Argument = std::variant<CliqueProof, StressProof, RingProof, SearchProof, OrthogonalProof, RelationProof>;

/// Some bars of a core that are impossible together. The argument is about the core that has `points`, numbered from 0
/// in this order, and as its bars `pairs`, in this order. The ends of a pair are such numbers.
struct Contradiction {
  std::vector<Index> points;
  std::vector<Pair> pairs;
  Argument argument;

  static void fields(auto& self, auto&& field) {
    field("points", self.points), field("pairs", self.pairs), field("argument", self.argument);
  }
};

/// A frame that known exact distances force on `points`, and so the distances of `pairs`, whose ends are positions in
/// `points`. Each point either lies in the hull of its earlier known neighbours, or these span all earlier points.
struct Forced {
  std::vector<Index> points;
  Frame frame;
  std::vector<Pair> pairs;

  static void fields(auto& self, auto&& field) {
    field("points", self.points), field("frame", self.frame), field("pairs", self.pairs);
  }
};

/// Distances that are forced, one frame after the other, and then a contradiction. If the known range of one of its
/// pairs has become empty, it needs no argument.
struct Refutation {
  static constexpr std::string_view kind = "refutation";
  std::vector<Forced> forced;
  Contradiction contradiction;

  static void fields(auto& self, auto&& field) {
    field("forced", self.forced), field("contradiction", self.contradiction);
  }
};

}  // namespace edmc
