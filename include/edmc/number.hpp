#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace edmc {

/// An exact rational that remembers how it was written: 6.0 equals 6, but shows one more digit.
/// Up to 19 digits are held in place, with no allocation.
class Number {
 public:
  Number() = default;

  template <std::integral Integer>
  requires(sizeof(Integer) <= sizeof(std::uint64_t)) Number(Integer value)
      : digits_(value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value)),
        negative_(value < 0) {}

  /// An integer, a decimal, scientific notation or `p/q`. Throws InputError on anything else.
  [[nodiscard]] static Number parse(std::string_view text);

  /// The shortest decimal that rounds to `value`. Throws InputError if it is not finite or out of range.
  [[nodiscard]] static Number from_double(double value);

  Number(const Number& other) noexcept { copy_fields(other), retain(); }
  Number(Number&& other) noexcept { copy_fields(other), other.forget(); }
  Number& operator=(const Number& other) noexcept { return *this = Number(other); }
  Number& operator=(Number&& other) noexcept {
    if (this != &other) release(), copy_fields(other), other.forget();
    return *this;
  }
  ~Number() { release(); }

  /// Within four units in the last place.
  [[nodiscard]] double to_double() const;

  /// Text that parses to the same value, with the same digits shown.
  [[nodiscard]] std::string to_string() const;

  friend std::strong_ordering operator<=>(const Number& left, const Number& right);
  friend bool operator==(const Number& left, const Number& right) { return (left <=> right) == 0; }

 private:
  friend struct NumberParts;
  enum class Form : std::uint8_t { integer, decimal, fraction };

  void copy_fields(const Number& other) noexcept {
    digits_ = other.digits_, exponent_ = other.exponent_, form_ = other.form_;
    negative_ = other.negative_, on_heap_ = other.on_heap_;
  }
  void forget() noexcept { digits_ = 0, on_heap_ = false; }
  void retain() const noexcept {
    if (on_heap_) count_reference(1);
  }
  void release() const noexcept {
    if (on_heap_) count_reference(-1);
  }
  void count_reference(int change) const noexcept;

  std::uint64_t digits_ = 0;  // The value is digits_ * 10^exponent_, unless this is the address of a long number.
  std::int32_t exponent_ = 0;
  Form form_ = Form::integer;
  bool negative_ = false;
  bool on_heap_ = false;
};

}  // namespace edmc
