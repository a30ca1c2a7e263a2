#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace edmc {

// A result rounded to nearest is within half a unit in the last place of the truth, so stepping out by a whole unit
// encloses it with no change of rounding mode. The smallest normal number covers underflow.
inline double step_up(double x) { return x + (std::abs(x) * 0x1p-52 + std::numeric_limits<double>::min()); }
inline double step_down(double x) { return x - (std::abs(x) * 0x1p-52 + std::numeric_limits<double>::min()); }

/// A closed interval with outward rounding. After an overflow a bound may be NaN, which compares false: so phrase
/// every conclusion as a comparison that has to come out true.
struct Interval {
  double lower = 0, upper = 0;

  Interval() = default;
  Interval(double point) : lower(point), upper(point) {}
  Interval(double low, double high) : lower(low), upper(high) {}
  static Interval everything() {
    return {-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  }

  [[nodiscard]] double middle() const { return lower / 2 + upper / 2; }
  [[nodiscard]] double width() const { return upper - lower; }
  /// An upper bound of |x|; NaN if a bound is.
  [[nodiscard]] double magnitude() const { return lower <= upper ? std::max(-lower, upper) : lower + upper; }
  [[nodiscard]] bool excludes_zero() const { return lower > 0 || upper < 0; }
};

inline Interval operator-(Interval x) { return {-x.upper, -x.lower}; }
inline Interval operator+(Interval x, Interval y) { return {step_down(x.lower + y.lower), step_up(x.upper + y.upper)}; }
inline Interval operator-(Interval x, Interval y) { return x + -y; }

inline Interval operator*(Interval x, Interval y) {
  const double a = x.lower * y.lower, b = x.lower * y.upper, c = x.upper * y.lower, d = x.upper * y.upper;
  if (!std::isfinite(a + b + c + d)) return Interval::everything();  // std::min would drop a NaN.
  return {step_down(std::min({a, b, c, d})), step_up(std::max({a, b, c, d}))};
}

inline Interval operator/(Interval x, Interval y) {
  if (!y.excludes_zero()) return Interval::everything();
  return x * Interval(step_down(1 / y.upper), step_up(1 / y.lower));
}

inline Interval square(Interval x) {
  const double near = x.lower > 0 ? x.lower : x.upper < 0 ? -x.upper : 0, far = x.magnitude();
  return {std::max(0.0, step_down(near * near)), step_up(far * far)};
}

/// The roots of the part that is not negative.
inline Interval sqrt(Interval x) {
  return {x.lower > 0 ? step_down(std::sqrt(x.lower)) : 0, x.upper <= 0 ? 0 : step_up(std::sqrt(x.upper))};
}

inline Interval& operator+=(Interval& x, Interval y) { return x = x + y; }
inline Interval& operator-=(Interval& x, Interval y) { return x = x - y; }

}  // namespace edmc
