#include "arithmetic/rational.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <stdexcept>

#include "arithmetic/flint.hpp"

namespace edmc {
namespace {

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

void require_divisor(const Rational& value) {
  if (value.is_zero()) throw std::domain_error("division by zero");
}

}  // namespace

Rational::Rational(std::int64_t numerator, std::int64_t denominator) : Rational(numerator) { *this /= denominator; }

Rational::Rational(const Rational& other) { *this = other; }

Rational& Rational::operator=(const Rational& other) {
  if (on_heap(numerator_) || on_heap(denominator_) || on_heap(other.numerator_) || on_heap(other.denominator_)) {
    fmpq_set(raw(*this), raw(other));
  } else {
    numerator_ = other.numerator_, denominator_ = other.denominator_;
  }
  return *this;
}

void Rational::set_signed(std::int64_t value) { fmpz_set_si(whole(*this), value); }
void Rational::set_unsigned(std::uint64_t value) { fmpz_set_ui(whole(*this), value); }
void Rational::release() noexcept { fmpq_clear(raw(*this)); }

Rational Rational::from_double(double value) {
  if (!std::isfinite(value)) throw std::domain_error("not a finite number");
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  return Rational(mantissa) * power_of_two(exponent - 53);
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const auto read = [](std::string_view digits, fmpz* out) {
    if (digits.size() > 18) return static_cast<void>(fmpz_set_str(out, std::string(digits).c_str(), 10));
    std::int64_t value = 0;
    for (const char digit : digits) value = value * 10 + (digit - '0');
    fmpz_set_si(out, value);
  };
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t slash = text.find('/');
  if (!all_digits(text.substr(0, slash))) return std::nullopt;
  Rational value;
  read(text.substr(0, slash), whole(value));
  if (slash != std::string_view::npos) {
    if (!all_digits(text.substr(slash + 1))) return std::nullopt;
    read(text.substr(slash + 1), fmpq_denref(raw(value)));
    if (fmpz_is_zero(fmpq_denref(raw(value)))) return std::nullopt;
    fmpq_canonicalise(raw(value));
  }
  if (negative) fmpz_neg(whole(value), whole(value));
  return value;
}

Rational Rational::power_of_ten(int exponent) {
  Rational power = 10;
  fmpz_pow_ui(whole(power), whole(power), static_cast<ulong>(std::abs(static_cast<std::int64_t>(exponent))));
  if (exponent < 0) std::swap(power.numerator_, power.denominator_);
  return power;
}

Rational Rational::power_of_two(int exponent) {
  Rational power = 1;
  fmpz_mul_2exp(whole(power), whole(power), static_cast<ulong>(std::abs(static_cast<std::int64_t>(exponent))));
  if (exponent < 0) std::swap(power.numerator_, power.denominator_);
  return power;
}

Rational Rational::simplest_between(const Rational& lower, const Rational& upper) {
  Rational simplest;
  if (lower.sign() * upper.sign() > 0) fmpq_simplest_between(raw(simplest), raw(lower), raw(upper));
  return simplest;
}

Rational& Rational::operator+=(const Rational& other) { return fmpq_add(raw(*this), raw(*this), raw(other)), *this; }
Rational& Rational::operator-=(const Rational& other) { return fmpq_sub(raw(*this), raw(*this), raw(other)), *this; }
Rational& Rational::operator*=(const Rational& other) { return fmpq_mul(raw(*this), raw(*this), raw(other)), *this; }
Rational& Rational::operator/=(const Rational& other) { return *this = *this / other; }

Rational operator+(const Rational& left, const Rational& right) {
  Rational result;
  fmpq_add(raw(result), raw(left), raw(right));
  return result;
}

Rational operator-(const Rational& left, const Rational& right) {
  Rational result;
  fmpq_sub(raw(result), raw(left), raw(right));
  return result;
}

Rational operator*(const Rational& left, const Rational& right) {
  Rational result;
  fmpq_mul(raw(result), raw(left), raw(right));
  return result;
}

Rational operator/(const Rational& left, const Rational& right) {
  require_divisor(right);
  Rational result;
  fmpq_div(raw(result), raw(left), raw(right));
  return result;
}

Rational operator-(const Rational& value) {
  Rational result;
  fmpq_neg(raw(result), raw(value));
  return result;
}

bool operator==(const Rational& left, const Rational& right) { return fmpq_equal(raw(left), raw(right)) != 0; }

std::strong_ordering operator<=>(const Rational& left, const Rational& right) {
  return fmpq_cmp(raw(left), raw(right)) <=> 0;
}

Rational square(const Rational& value) {
  Rational result;  // The square of a reduced fraction is reduced.
  fmpz_mul(whole(result), whole(value), whole(value));
  fmpz_mul(fmpq_denref(raw(result)), fmpq_denref(raw(value)), fmpq_denref(raw(value)));
  return result;
}

int Rational::sign() const { return fmpz_sgn(whole(*this)); }

Rational Rational::numerator() const {
  Rational result;
  fmpz_set(whole(result), whole(*this));
  return result;
}

Rational Rational::denominator() const {
  Rational result;
  fmpz_set(whole(result), fmpq_denref(raw(*this)));
  return result;
}

Rational Rational::floor() const {
  Rational result;
  fmpz_fdiv_q(whole(result), whole(*this), fmpq_denref(raw(*this)));
  return result;
}

Rational Rational::floor_sqrt() const {
  if (sign() < 0) throw std::domain_error("root of a negative number");
  Rational root = floor();
  fmpz_sqrt(whole(root), whole(root));
  return root;
}

std::optional<Rational> Rational::exact_sqrt() const {
  if (!fmpz_is_square(whole(*this)) || !fmpz_is_square(fmpq_denref(raw(*this)))) return std::nullopt;
  Rational root;
  fmpz_sqrt(whole(root), whole(*this));
  fmpz_sqrt(fmpq_denref(raw(root)), fmpq_denref(raw(*this)));
  return root;
}

std::optional<std::int64_t> Rational::small_integer() const {
  if (!is_integer() || on_heap(numerator_)) return std::nullopt;
  return numerator_;
}

std::size_t Rational::bits() const { return fmpz_bits(whole(*this)) + fmpz_bits(fmpq_denref(raw(*this))); }

double Rational::to_double() const {
  if (!on_heap(numerator_) && !on_heap(denominator_)) {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  slong above = 0, below = 0;
  const double top = fmpz_get_d_2exp(&above, whole(*this)), bottom = fmpz_get_d_2exp(&below, fmpq_denref(raw(*this)));
  return std::ldexp(top / bottom, static_cast<int>(std::clamp<slong>(above - below, -5000, 5000)));
}

Interval Rational::enclosure() const {
  const double value = to_double();
  if (is_zero() || (is_integer() && std::abs(value) < 0x1p53)) return value;
  if (!std::isfinite(value)) return Interval::everything();
  // Two truncations of 2^-52 each and one rounding of 2^-53.
  const double error = std::abs(value) * (3 * 0x1p-52);
  return {step_down(value - error), step_up(value + error)};
}

std::string Rational::to_string() const {
  if (const auto small = small_integer()) return std::to_string(*small);
  std::string text(fmpz_sizeinbase(whole(*this), 10) + fmpz_sizeinbase(fmpq_denref(raw(*this)), 10) + 3, '\0');
  fmpq_get_str(text.data(), 10, raw(*this));
  text.resize(std::strlen(text.c_str()));
  return text;
}

}  // namespace edmc
