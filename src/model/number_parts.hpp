#pragma once

#include <cstdint>
#include <string_view>

#include "arithmetic/rational.hpp"
#include "edmc/number.hpp"

namespace edmc {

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
  static int first_place(const Number& number);
  static Rational to_rational(const Number& number);
  /// An integer or a fraction, with no limit on its size.
  static Number from_rational(const Rational& value);
};

inline Rational to_rational(const Number& number) { return NumberParts::to_rational(number); }

}  // namespace edmc
