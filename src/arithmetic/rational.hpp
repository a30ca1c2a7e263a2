#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "arithmetic/interval.hpp"

namespace edmc {

/// An exact rational: FLINT's fmpq, without its heavy header. Values below 2^62 need no allocation.
/// arithmetic/flint.hpp gives the fmpq itself. Misuse throws std::domain_error, where FLINT would abort.
class Rational {
 public:
  Rational() = default;
  template <std::integral Integer>
  Rational(Integer value) {
    if constexpr (std::signed_integral<Integer>) {
      set_signed(value);
    } else {
      set_unsigned(value);
    }
  }
  Rational(std::int64_t numerator, std::int64_t denominator);

  /// The exact value of a finite double.
  [[nodiscard]] static Rational from_double(double value);
  /// `[-]digits` or `[-]digits/digits`, and nothing else.
  [[nodiscard]] static std::optional<Rational> parse(std::string_view text);
  [[nodiscard]] static Rational power_of_ten(int exponent);
  [[nodiscard]] static Rational power_of_two(int exponent);
  /// The rational with the smallest denominator in [lower, upper].
  [[nodiscard]] static Rational simplest_between(const Rational& lower, const Rational& upper);

  Rational(const Rational& other);
  Rational(Rational&& other) noexcept
      : numerator_(std::exchange(other.numerator_, 0)), denominator_(std::exchange(other.denominator_, 1)) {}
  Rational& operator=(const Rational& other);
  Rational& operator=(Rational&& other) noexcept {
    std::swap(numerator_, other.numerator_), std::swap(denominator_, other.denominator_);
    return *this;
  }
  ~Rational() {
    if (on_heap(numerator_) || on_heap(denominator_)) release();
  }

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  Rational& operator/=(const Rational& other);
  friend Rational operator+(const Rational& left, const Rational& right);
  friend Rational operator-(const Rational& left, const Rational& right);
  friend Rational operator*(const Rational& left, const Rational& right);
  friend Rational operator/(const Rational& left, const Rational& right);
  friend Rational operator-(const Rational& value);
  friend bool operator==(const Rational& left, const Rational& right);
  friend std::strong_ordering operator<=>(const Rational& left, const Rational& right);

  [[nodiscard]] bool is_zero() const { return numerator_ == 0; }
  [[nodiscard]] bool is_integer() const { return denominator_ == 1; }
  [[nodiscard]] int sign() const;
  [[nodiscard]] Rational numerator() const;
  [[nodiscard]] Rational denominator() const;
  [[nodiscard]] Rational floor() const;
  /// The whole part of the root.
  [[nodiscard]] Rational floor_sqrt() const;
  /// The root, where it is rational.
  [[nodiscard]] std::optional<Rational> exact_sqrt() const;
  /// The value, where it is an integer below 2^62 in size.
  [[nodiscard]] std::optional<std::int64_t> small_integer() const;
  /// The bits of numerator and denominator together.
  [[nodiscard]] std::size_t bits() const;
  /// Within four units in the last place; infinite or zero beyond the range of a double.
  [[nodiscard]] double to_double() const;
  [[nodiscard]] Interval enclosure() const;
  [[nodiscard]] std::string to_string() const;

 private:
  static bool on_heap(std::int64_t word) { return (word >> 62) == 1; }  // FLINT's COEFF_IS_MPZ.
  void set_signed(std::int64_t value);
  void set_unsigned(std::uint64_t value);
  void release() noexcept;

  std::int64_t numerator_ = 0, denominator_ = 1;
};

[[nodiscard]] Rational square(const Rational& value);
[[nodiscard]] inline Rational abs(const Rational& value) { return value.sign() < 0 ? -value : value; }

}  // namespace edmc
