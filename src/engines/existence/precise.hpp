#pragma once

#include <gmpxx.h>

#include <vector>

#include "model/context.hpp"
#include "model/core.hpp"

namespace edmc {

/// The exact value of a GMP float.
[[nodiscard]] Rational to_rational(const mpf_class& value);

/// A solution of the exact bars of a core to many digits, in units of the longest bar.
class PreciseLayout {
 public:
  PreciseLayout(const Core& core, const Points& layout);

  /// Aims at so many correct bits, and takes what it spends from `work`. Returns whether it has more than a double's.
  bool refine(int bits, Work& work, const Context& context);

  [[nodiscard]] std::size_t size() const { return coordinates_.size() / axes_; }
  [[nodiscard]] std::size_t axes() const { return axes_; }
  [[nodiscard]] const mpf_class& operator()(std::size_t point, std::size_t axis) const {
    return coordinates_[point * axes_ + axis];
  }
  [[nodiscard]] const Rational& squared_unit() const { return squared_unit_; }
  /// An estimate, from the last step.
  [[nodiscard]] int correct_bits() const { return correct_bits_; }
  [[nodiscard]] mpf_class zero() const { return {0, precision_}; }
  [[nodiscard]] mpf_class squared_distance(Index a, Index b) const;

 private:
  using Vector = std::vector<mpf_class>;

  void set_precision(int bits);
  /// Sets J^T f, and returns -log2 of the largest residual.
  long descent_direction(Vector& gradient) const;
  void factorize(long damping_bits, const Context& context);
  void solve(Vector& vector) const;

  std::size_t axes_;
  std::vector<Bar> bars_;
  Rational squared_unit_ = 1;
  mp_bitcnt_t precision_ = 64;
  int correct_bits_ = 0;
  Vector coordinates_, targets_, factor_;  // The factor is L D L^T, row after row of its lower half.
};

}  // namespace edmc
