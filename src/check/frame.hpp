#pragma once

#include <gmpxx.h>

#include <vector>

#include "arithmetic/integer_array.hpp"
#include "check/positions.hpp"

namespace edmc::check {

/// The points of a frame. The frame has to outlive them.
class FramePositions final : public Positions {
 public:
  /// Throws Rejection unless the frame has positive weights and a row for each point.
  FramePositions(const Frame& frame, std::size_t points);

  [[nodiscard]] std::size_t axes() const override { return frame_.rank(); }
  [[nodiscard]] bool satisfy(Index a, Index b, const Range& squared) const override;
  [[nodiscard]] bool satisfy_edge(Index a, Index b, const Constraints& constraints, std::size_t edge) const override;
  [[nodiscard]] bool all_distinct() const override;
  void prefetch(Index slot) const override { coordinates_.prefetch(slot * axes(), axes()); }

  [[nodiscard]] std::span<const Rational> row(Index slot) const { return frame_.row(slot); }
  [[nodiscard]] Rational squared_distance(Index a, Index b) const;
  [[nodiscard]] bool are_apart_by(Index a, Index b, const Rational& squared) const;

 private:
  void clear_denominators();

  const Frame& frame_;
  std::size_t points_;
  // The frame in integers, which need no gcd: |a - b|^2 * denominator_ = sum weights_[k] (a[k] - b[k])^2.
  // The denominator is 0 where a common one would be too large.
  std::vector<mpz_class> weights_;
  IntegerArray coordinates_;
  mpz_class denominator_;
};

}  // namespace edmc::check
