#pragma once

#include <cstddef>
#include <span>

#include "arithmetic/interval.hpp"
#include "check/search_terms.hpp"

namespace edmc::check {

/// What is known of a real number: it lies in range(), and within error() of centre() + sum terms()[k] * e[k].
/// The noise symbols e[k] in [-1, 1] are shared by all forms, which is how first-order errors cancel.
/// After an overflow a form knows only its range, and a bound that is NaN says nothing.
class Affine {
 public:
  /// The bounds on rounding errors hold for sums of this many terms.
  static constexpr std::size_t most_symbols = 4096;

  Affine() = default;
  explicit Affine(Interval range) { reset(range); }

  [[nodiscard]] double centre() const { return centre_; }
  [[nodiscard]] double error() const { return error_; }
  /// At least the sum of the sizes of the terms.
  [[nodiscard]] double spread() const { return spread_; }
  [[nodiscard]] double radius() const { return spread_ + error_; }
  [[nodiscard]] std::span<const double> terms() const { return terms_.values(); }
  [[nodiscard]] Interval range() const { return range_; }
  /// No number is as described.
  [[nodiscard]] bool impossible() const { return range_.lower > range_.upper; }

  /// Records that the number also lies in `bounds`.
  void confine(Interval bounds);
  /// Adds factor * x.
  void add(double factor, const Affine& x);
  /// Adds sign * x * y, where the sign is 1 or -1.
  void add_product(double sign, const Affine& x, const Affine& y);
  /// Subtracts the multiple of `zero`, a form of the number 0, that leaves the smallest terms.
  void reduce_by(const Affine& zero);
  /// Makes the error the term of `symbol`, which no form uses yet.
  void name_error(std::size_t symbol);

  /// 1/sqrt(x), for a number whose range is positive.
  [[nodiscard]] Affine inverse_root() const;
  /// For a number that is not negative.
  [[nodiscard]] Affine root() const;

 private:
  void reset(Interval range);
  void add_terms(double factor, const Affine& x);
  void settle(double magnitude);
  [[nodiscard]] Affine linearised(double slope, Interval remainder, Interval image) const;

  double centre_ = 0, error_ = 0, spread_ = 0;
  Interval range_;
  Terms terms_;
};

/// The intersection. A bound that is NaN narrows nothing.
[[nodiscard]] inline Interval meet(Interval x, Interval y) {
  return {y.lower > x.lower ? y.lower : x.lower, y.upper < x.upper ? y.upper : x.upper};
}

/// False only where the two are sure to be apart.
[[nodiscard]] inline bool overlap(Interval x, Interval y) { return !(x.upper < y.lower || y.upper < x.lower); }

}  // namespace edmc::check
