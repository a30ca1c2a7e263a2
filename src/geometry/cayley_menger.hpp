#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "edmc/problem.hpp"
#include "geometry/polynomial.hpp"

// Augmented Cayley-Menger polynomials, built by elimination so that bases with a common prefix share their work.
//
// For a base B = (b_0, ..., b_r), let D(x, y) be the determinant of the inner products of b_1 - b_0, ..., b_r - b_0,
// x - b_0 with b_1 - b_0, ..., b_r - b_0, y - b_0. Then D(x, x) = (-1)^r CM(B, x) / 2^(r + 1), and where D(x, x) and
// D(y, y) vanish, CM(B, x, y) is a nonzero multiple of D(x, y)^2. A "minor" below is a positive constant times D.
namespace edmc {

/// The minors over a base whose own distances are known, and which is independent.
class KnownBase {
 public:
  using Squared = std::function<Polynomial(Index, Index)>;

  /// A point, with the inner products of its offset from b_0 with the orthogonalised sides of the base.
  struct Projection {
    Index point = 0;
    std::vector<Polynomial> along;
  };

  /// The base is not empty.
  KnownBase(std::span<const Index> base, Squared squared);

  [[nodiscard]] Projection project(Index point) const;
  [[nodiscard]] Polynomial minor(const Projection& x, const Projection& y) const;

 private:
  Index origin_;
  Squared squared_;
  std::vector<Projection> sides_;
  std::vector<Polynomial> heights_;
};

/// The minors of all pairs of some points, over a base that grows from among them.
class Minors {
 public:
  Minors(const PolynomialRing& ring, const KnownBase& base, std::span<const KnownBase::Projection> points);

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  /// The minors of the k-th point with those up to it. The last is CM(B, x), up to its sign and a constant.
  [[nodiscard]] const std::vector<Polynomial>& row(std::size_t k) const { return rows_[k]; }

  void drop_last() { rows_.pop_back(); }
  /// The minors of the others once the last point, whose own minor is not the zero polynomial, has joined the base.
  [[nodiscard]] Minors with_last_in_base() const;

 private:
  explicit Minors(Polynomial pivot) : pivot_(std::move(pivot)) {}

  std::vector<std::vector<Polynomial>> rows_;
  Polynomial pivot_;  // The minor of the point that last joined the base.
};

}  // namespace edmc
