#include "check/search_affine.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace edmc::check {
namespace {

// One operation rounds each coefficient at most three times, each time by 2^-53 of the magnitude of the operands.
constexpr double rounding = 0x1p-51;
// Makes a sum of up to 8,000 rounded products that are not negative an upper bound of the true sum.
constexpr double inflation = 1 + 0x1p-40;
// Covers all underflow, and keeps slow subnormal numbers out of later products.
constexpr double dust = 0x1p-200;
// Terms come in blocks of this many, and are summed lane by lane: a fixed order that compilers can vectorise.
constexpr std::size_t lanes = 4;

template <class Term>
double sum_by_lane(std::size_t count, Term term) {
  std::array<double, lanes> sums{};
  for (std::size_t block = 0; block < count; block += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += term(block + lane);
  }
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

double magnitude_of(const Affine& x) { return std::abs(x.centre()) + x.radius(); }

}  // namespace

void Affine::reset(Interval range) {
  range_ = range;
  centre_ = range.middle();
  error_ = std::max(range.upper - centre_, centre_ - range.lower) * inflation;
  if (!std::isfinite(centre_)) centre_ = 0, error_ = Interval::everything().upper;
  spread_ = 0;
  terms_.clear();
}

void Affine::confine(Interval bounds) {
  range_ = meet(range_, bounds);
  // A form whose error alone is wider than its range says nothing more than the range.
  if (!(error_ <= range_.width())) reset(range_);
}

void Affine::add_terms(double factor, const Affine& x) {
  terms_.widen(x.terms().size());
  double* const own = terms_.values().data();
  const std::span<const double> other = x.terms();
  for (std::size_t block = 0; block < other.size(); block += lanes) {
    std::array<double, lanes> sums{};
    for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] = own[block + lane] + factor * other[block + lane];
    std::ranges::copy(sums, own + block);
  }
  error_ += std::abs(factor) * x.error_;
}

// Ends an operation whose operands' sizes sum to `magnitude`.
void Affine::settle(double magnitude) {
  const std::span<const double> own = terms();
  spread_ = sum_by_lane(own.size(), [&](std::size_t k) { return std::abs(own[k]); }) * inflation;
  error_ = (error_ + magnitude * rounding + dust) * inflation;
  range_ = {range_.lower - dust, range_.upper + dust};
  const double reach = radius() * inflation;
  if (!std::isfinite(std::abs(centre_) + reach)) return reset(range_);
  confine({step_down(centre_ - reach), step_up(centre_ + reach)});
}

void Affine::add(double factor, const Affine& x) {
  const double magnitude = magnitude_of(*this) + std::abs(factor) * magnitude_of(x);
  const Interval ordered = factor < 0 ? -x.range_ : x.range_;
  range_ += Interval(step_down(std::abs(factor) * ordered.lower), step_up(std::abs(factor) * ordered.upper));
  centre_ += factor * x.centre_;
  add_terms(factor, x);
  settle(magnitude);
}

// With x = x0 + u and y = y0 + v, the product is x0 y0 + x0 v + y0 u + u v. The last part becomes error; in a square,
// it is not negative.
void Affine::add_product(double sign, const Affine& x, const Affine& y) {
  const double magnitude = magnitude_of(*this) + magnitude_of(x) * magnitude_of(y);
  const double second_order = x.radius() * y.radius();
  const bool is_square = &x == &y;
  const Interval product = is_square ? square(x.range_) : x.range_ * y.range_;
  range_ += sign < 0 ? -product : product;
  if (is_square) {
    const double half = second_order * inflation / 2;
    centre_ += sign * (x.centre_ * x.centre_ + half);
    error_ += half;
    add_terms(2 * sign * x.centre_, x);
  } else {
    centre_ += sign * x.centre_ * y.centre_;
    error_ += second_order;
    terms_.widen(std::max(x.terms().size(), y.terms().size()));
    add_terms(sign * x.centre_, y);
    add_terms(sign * y.centre_, x);
  }
  settle(magnitude);
}

// Any factor is sound. That of least squares makes a series of reductions an interval Newton step.
void Affine::reduce_by(const Affine& zero) {
  const std::span<const double> own = terms(), other = zero.terms();
  const double overlap =
      sum_by_lane(std::min(own.size(), other.size()), [&](std::size_t k) { return own[k] * other[k]; });
  if (overlap == 0) return;
  const double factor = -overlap / sum_by_lane(other.size(), [&](std::size_t k) { return other[k] * other[k]; });
  const double magnitude = magnitude_of(*this) + std::abs(factor) * magnitude_of(zero);
  centre_ += factor * zero.centre_;
  add_terms(factor, zero);
  settle(magnitude);
}

void Affine::name_error(std::size_t symbol) {
  terms_.widen((symbol / lanes + 1) * lanes);
  terms_.values()[symbol] = error_;
  spread_ = radius() * inflation;
  error_ = 0;
}

// For a function f with values in `image`, where f(t) - slope * t lies in `remainder`.
Affine Affine::linearised(double slope, Interval remainder, Interval image) const {
  if (!(std::isfinite(slope) && slope != 0)) return Affine(image);
  Affine result(remainder);
  result.add(slope, *this);
  result.confine(image);
  return result;
}

// 1/sqrt(t) + k t is convex, and so largest at an end. The tangent at t = s^2 gives 1/sqrt(t) >= 3/(2 s) - t/(2 s^3),
// so for any s > 0 and k >= 1/(2 s^3) it is nowhere below 3/(2 s). This s makes k nearly the slope of the secant.
Affine Affine::inverse_root() const {
  const Interval root = sqrt(range_), image(step_down(1 / root.upper), step_up(1 / root.lower));
  const double s = (4 * std::sqrt(root.lower * root.upper) + root.lower + root.upper) / 6;
  if (!(s > 0x1p-200 && s < 0x1p200)) return Affine(image);
  const double k = 0.5 / (s * s * s) * (1 + 0x1p-50);
  const double largest = std::max(image.upper + step_up(k * range_.lower),
                                  step_up(1 / step_down(std::sqrt(range_.upper))) + step_up(k * range_.upper));
  return linearised(-k, {step_down(1.5 / s), step_up(largest)}, image);
}

// sqrt(t) - k t is concave: it is smallest at an end, and nowhere above 1/(4 k).
Affine Affine::root() const {
  const double low = range_.lower > 0 ? range_.lower : 0, high = range_.upper;
  const double k = 1 / (std::sqrt(low) + std::sqrt(high));
  const auto below = [k](double t) { return step_down(step_down(std::sqrt(t)) - step_up(k * t)); };
  return linearised(k, {std::min(below(low), below(high)), step_up(0.25 / k)}, sqrt(range_));
}

}  // namespace edmc::check
