#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "arithmetic/rational.hpp"
#include "model/pair.hpp"

// The evidence for `yes`; docs/certificates.md has the rules. In all proof types, `fields` lists the members under
// their names in the certificate, and `kind` names an alternative of a variant.
namespace edmc {

/// An exact squared distance.
struct Brace {
  Index a = 0, b = 0;
  Rational squared;

  static void fields(auto& self, auto&& field) {
    field("a", self.a), field("b", self.b), field("squared", self.squared);
  }
};

/// Rational coordinates, row after row, under the form |x|^2 = sum weights[k] x[k]^2, so that no root is needed.
struct Frame {
  static constexpr std::string_view kind = "frame";
  std::vector<Rational> weights, coordinates;

  [[nodiscard]] std::size_t rank() const { return weights.size(); }
  [[nodiscard]] std::span<const Rational> row(std::size_t k) const {
    return std::span(coordinates).subspan(k * rank(), rank());
  }

  static void fields(auto& self, auto&& field) {
    field("weights", self.weights), field("coordinates", self.coordinates);
  }
};

/// Binary floats, row after row, taken at their exact values. With anchors, they are relative to the first anchor, and
/// an anchor's own row is replaced by its exact position.
struct Floats {
  static constexpr std::string_view kind = "floats";
  int axes = 0;
  std::vector<double> coordinates;

  static void fields(auto& self, auto&& field) { field("axes", self.axes), field("coordinates", self.coordinates); }
};

/// A point as an affine combination of others: the weights sum to 1.
struct Combination {
  std::vector<Index> of;
  std::vector<Rational> weights;

  static void fields(auto& self, auto&& field) { field("of", self.of), field("weights", self.weights); }
};

/// A root of independent equations, proved to lie near `centre`. The piece's first points are free and have the rows of
/// `centre`, in units of 2^scale; the rest are combinations of free points. Indices are positions in the piece.
struct Root {
  static constexpr std::string_view kind = "root";
  int axes = 0, scale = 0;
  std::vector<double> centre;
  std::vector<Combination> combinations;
  std::vector<Brace> equations;

  static void fields(auto& self, auto&& field) {
    field("axes", self.axes), field("scale", self.scale), field("centre", self.centre);
    field("combinations", self.combinations), field("equations", self.equations);
  }
};

/// A frame over a real number field Q(t). Polynomials list their coefficients from the constant up, and t is a root of
/// `polynomial` in [lower, upper].
struct FieldFrame {
  static constexpr std::string_view kind = "field";
  using Polynomial = std::vector<Rational>;
  Polynomial polynomial;
  Rational lower, upper;
  std::vector<Polynomial> weights, coordinates;

  static void fields(auto& self, auto&& field) {
    field("polynomial", self.polynomial), field("lower", self.lower), field("upper", self.upper);
    field("weights", self.weights), field("coordinates", self.coordinates);
  }
};

/// Some points, and positions for them that satisfy every constraint among them.
struct Piece {
  std::vector<Index> points;
  std::variant<Frame, Floats, Root, FieldFrame> positions;

  static void fields(auto& self, auto&& field) { field("points", self.points), field("positions", self.positions); }
};

/// Pieces that are put in place one after the other; braces are extra constraints that they also satisfy.
///
/// The points that a piece shares with earlier ones must be rigid: in the order listed, each has exact distances to
/// the base so far: in a Frame, those before it that were off the hull of their predecessors, and else all. A
/// constraint from a new point w to an earlier point v outside the piece is allowed where the piece is a Frame, and w
/// lies in the hull of the shared points to which v has exact distances: those then force |v - w|.
struct Placement {
  static constexpr std::string_view kind = "placement";
  std::vector<Brace> braces;
  std::vector<Piece> pieces;

  static void fields(auto& self, auto&& field) { field("braces", self.braces), field("pieces", self.pieces); }
};

}  // namespace edmc
