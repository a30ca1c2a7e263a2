#include "edmc/number.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <charconv>
#include <cmath>

#include "edmc/error.hpp"
#include "model/limits.hpp"
#include "model/number_parts.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

using Syntax = NumberParts::Syntax;
constexpr std::size_t short_digits = 19;

struct LongNumber {
  std::atomic<long> references = 1;
  Rational value;
  std::string text;
  int first_place = 0;
};

LongNumber& long_number(std::uint64_t address) { return *std::bit_cast<LongNumber*>(address); }

constexpr auto& whole_powers = NumberParts::whole_powers;
constexpr auto exact_powers = powers_of_ten<double, 23>();
constexpr auto long_powers = powers_of_ten<long double, limits::exponent + short_digits + 2>();

int first_place_of(const Rational& value) {
  const Rational size = abs(value);
  const auto excess = static_cast<double>(size.numerator().bits()) - static_cast<double>(size.denominator().bits());
  auto place = static_cast<int>(std::floor((excess + 1) * std::log10(2.0)));
  while (Rational::power_of_ten(place) > size) --place;
  return place;
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, char wanted) { return text.starts_with(wanted) && (text.remove_prefix(1), true); }

/// Returns whether the sign was a minus.
bool take_sign(std::string_view& text) { return !take(text, '+') && take(text, '-'); }

/// digits * 10^exponent, so that a decimal stays a decimal and shows the same digits.
std::string decimal_text(std::string digits, int exponent) {
  const auto size = static_cast<int>(digits.size());
  if (exponent >= 0 || size + exponent < -5) {
    if (size > 1) digits.insert(1, ".");
    return digits + "e" + std::to_string(exponent + size - 1);
  }
  if (size + exponent > 0) return digits.insert(size + exponent, ".");
  return "0." + std::string(-exponent - size, '0') + digits;
}

bool within_range(std::int64_t first_place) {
  return first_place >= -limits::exponent && first_place < limits::exponent;
}

}  // namespace

Syntax NumberParts::parse(std::string_view text, Number& out, char point) {
  const bool negative = take_sign(text);
  const std::string_view before = take_digits(text);
  if (take(text, '/')) {
    const std::string_view below = take_digits(text);
    if (std::max(before.size(), below.size()) > limits::number_digits) return Syntax::too_many_digits;
    const auto value = Rational::parse(std::string(before) + "/" + std::string(below));
    if (!value || !text.empty()) return Syntax::not_a_number;
    out = from_rational(negative ? -*value : *value);
    return value->is_zero() || within_range(first_place(out)) ? Syntax::ok : Syntax::out_of_range;
  }

  Form form = Form::integer;
  std::string_view after;
  if (take(text, point)) form = Form::decimal, after = take_digits(text);
  std::int64_t exponent = 0;
  if (take(text, 'e') || take(text, 'E')) {
    form = Form::decimal;
    const bool down = take_sign(text);
    const std::string_view power = take_digits(text);
    if (power.empty()) return Syntax::not_a_number;
    for (const char digit : power) exponent = std::min<std::int64_t>(exponent * 10 + (digit - '0'), 1'000'000);
    if (down) exponent = -exponent;
  }
  if (!text.empty() || (before.empty() && after.empty())) return Syntax::not_a_number;
  if (before.size() + after.size() > limits::number_digits) return Syntax::too_many_digits;
  exponent -= static_cast<std::int64_t>(after.size());

  std::uint64_t digits = 0;
  std::size_t significant = 0;
  for (const std::string_view part : {before, after}) {
    for (const char digit : part) {
      if (significant > 0 || digit != '0')
        ++significant, digits = digits * 10 + static_cast<std::uint64_t>(digit - '0');
    }
  }
  if (significant == 0) {
    out = make(0, static_cast<int>(std::clamp<std::int64_t>(exponent, -limits::exponent, 0)), form);
    return Syntax::ok;
  }
  if (!within_range(exponent + static_cast<std::int64_t>(significant) - 1)) return Syntax::out_of_range;
  out = make(digits, static_cast<int>(exponent), form);
  out.negative_ = negative;
  if (significant <= short_digits) return Syntax::ok;

  std::string all = std::string(before) + std::string(after);
  all.erase(0, all.size() - significant);
  const Rational size = Rational::parse(all).value_or(0) * Rational::power_of_ten(out.exponent_);
  out.digits_ = std::bit_cast<std::uint64_t>(
      new LongNumber{.value = negative ? -size : size,
                     .text = (negative ? "-" : "") + (form == Form::integer ? all : decimal_text(all, out.exponent_)),
                     .first_place = out.exponent_ + static_cast<int>(significant) - 1});
  out.on_heap_ = true;
  return Syntax::ok;
}

int NumberParts::first_place_of_long(const Number& number) { return long_number(number.digits_).first_place; }

Rational NumberParts::to_rational(const Number& number) {
  if (number.on_heap_) return long_number(number.digits_).value;
  if (number.exponent_ == 0 && !number.negative_) return number.digits_;
  Rational value = number.digits_;
  if (number.exponent_ != 0) value *= Rational::power_of_ten(number.exponent_);
  if (number.negative_) return -value;
  return value;
}

Number NumberParts::from_rational(const Rational& value) {
  if (const auto small = value.small_integer()) return *small;
  Number number = make(0, 0, value.is_integer() ? Form::integer : Form::fraction);
  number.negative_ = value.sign() < 0;
  number.digits_ = std::bit_cast<std::uint64_t>(
      new LongNumber{.value = value, .text = value.to_string(), .first_place = first_place_of(value)});
  number.on_heap_ = true;
  return number;
}

Number Number::parse(std::string_view text) {
  Number number;
  const Syntax syntax = NumberParts::parse(text, number);
  if (syntax == Syntax::ok) return number;
  const std::string shown = "\"" + printable(text) + "\"";
  if (syntax == Syntax::not_a_number) throw InputError(shown + " is not a number");
  if (syntax == Syntax::too_many_digits) {
    throw InputError(shown + " has more than " + std::to_string(limits::number_digits) + " digits");
  }
  const std::string limit = std::to_string(limits::exponent);
  throw InputError(shown + " is out of range: sizes go from 1e-" + limit + " to below 1e" + limit);
}

Number Number::from_double(double value) {
  std::array<char, 32> text{};
  return parse({text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr});
}

void Number::count_reference(int change) const noexcept {
  LongNumber& shared = long_number(digits_);
  if (shared.references.fetch_add(change) + change == 0) delete &shared;
}

double Number::to_double() const {
  const auto power = static_cast<std::size_t>(std::abs(exponent_));
  if (on_heap_) return long_number(digits_).value.to_double();
  double size = 0;
  if (digits_ < (1ULL << 53) && power < exact_powers.size()) {
    const auto digits = static_cast<double>(digits_);
    size = exponent_ < 0 ? digits / exact_powers[power] : digits * exact_powers[power];
  } else {
    const auto digits = static_cast<long double>(digits_);
    size = static_cast<double>(exponent_ < 0 ? digits / long_powers[power] : digits * long_powers[power]);
  }
  return negative_ ? -size : size;
}

std::string Number::to_string() const {
  if (on_heap_) return long_number(digits_).text;
  const std::string digits = std::to_string(digits_);
  return (negative_ ? "-" : "") + (form_ == Form::integer ? digits : decimal_text(digits, exponent_));
}

std::strong_ordering operator<=>(const Number& left, const Number& right) {
  if (!left.on_heap_ && !right.on_heap_ && !left.negative_ && !right.negative_) {
    const auto shift = static_cast<std::size_t>(std::abs(left.exponent_ - right.exponent_));
    if (shift < whole_powers.size()) {
      __uint128_t a = left.digits_, b = right.digits_;
      (left.exponent_ > right.exponent_ ? a : b) *= whole_powers[shift];
      return a <=> b;
    }
  }
  return to_rational(left) <=> to_rational(right);
}

}  // namespace edmc
