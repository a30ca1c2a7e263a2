#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#include "arithmetic/rational.hpp"
#include "edmc/number.hpp"

namespace edmc {

template <class Value, std::size_t count>
constexpr std::array<Value, count> powers_of_ten() {
  std::array<Value, count> powers{1};
  for (std::size_t k = 1; k < count; ++k) powers[k] = powers[k - 1] * 10;
  return powers;
}

/// The library's view inside a Number.
struct NumberParts {
  using Form = Number::Form;
  enum class Syntax { ok, not_a_number, too_many_digits, out_of_range };

  /// Number::parse without the exception, for readers. `point` is the decimal separator.
  static Syntax parse(std::string_view text, Number& out, char point = '.');

  /// digits * 10^exponent, for a reader that has scanned them itself and checked limits::exponent.
  static Number make(std::uint64_t digits, int exponent, Form form) {
    Number number(digits);
    number.exponent_ = exponent, number.form_ = form;
    return number;
  }

  static Form form(const Number& number) { return number.form_; }
  static bool is_negative(const Number& number) { return number.negative_; }
  static bool is_zero(const Number& number) { return !number.on_heap_ && number.digits_ == 0; }
  /// Whether the size of the number is digits() * 10^last_place().
  static bool is_short(const Number& number) { return !number.on_heap_; }
  static std::uint64_t digits(const Number& number) { return number.digits_; }
  /// The power of ten of the last digit shown; 0 for a fraction.
  static int last_place(const Number& number) { return number.exponent_; }
  /// floor(log10 |number|), for a number that is not zero.
  static int first_place(const Number& number) {
    if (number.on_heap_) return first_place_of_long(number);
    const int guess = static_cast<int>(std::bit_width(number.digits_)) * 1233 >> 12;  // 1233 / 4096 is log10(2).
    return number.exponent_ + guess - (number.digits_ < whole_powers[guess] ? 1 : 0);
  }
  static Rational to_rational(const Number& number);
  /// An integer or a fraction, with no limit on its size.
  static Number from_rational(const Rational& value);

  static constexpr auto whole_powers = powers_of_ten<std::uint64_t, 20>();

 private:
  static int first_place_of_long(const Number& number);
};

inline Rational to_rational(const Number& number) { return NumberParts::to_rational(number); }

}  // namespace edmc
