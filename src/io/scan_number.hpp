#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "io/strings.hpp"
#include "model/limits.hpp"
#include "model/number_parts.hpp"

// The quick way through ordinary numbers. The text has to end in a line end, with eight readable bytes after it.
namespace edmc::io {

/// With the first in the lowest place.
inline std::uint64_t eight_bytes(const char* at) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, 8);
  return std::endian::native == std::endian::little ? bytes : __builtin_bswap64(bytes);
}

/// Appends the digits at `at` to `value`, modulo 2^64, and returns their end.
[[gnu::always_inline]] inline const char* scan_digits(const char* at, std::uint64_t& value) {
  static constexpr std::array<std::uint64_t, 8> scale = {1, 10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000};
  // Neighbours are joined into numbers of two, four and eight digits.
  const auto joined = [](std::uint64_t digits) {
    digits = (digits * (10 << 8 | 1)) >> 8 & 0x00FF00FF00FF00FF;
    digits = (digits * (100 << 16 | 1)) >> 16 & 0x0000FFFF0000FFFF;
    return (digits * (std::uint64_t{10'000} << 32 | 1)) >> 32;
  };
  for (;; at += 8) {
    const std::uint64_t digits = eight_bytes(at) ^ 0x3030303030303030;
    // A digit is now below 10, so adding 0x76 leaves its top bit clear.
    const std::uint64_t others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
    if (others != 0) {
      const int count = std::countr_zero(others) / 8;
      value = value * scale[count] + joined(digits << 8 << 8 * (7 - count));
      return at + count;
    }
    value = value * 100'000'000 + joined(digits);
  }
}

/// Reads an unsigned decimal of at most 19 significant digits, as NumberParts::parse would, and returns its end.
/// Returns null on anything else. `point` is the decimal mark, as an unsigned char.
[[gnu::always_inline]] inline const char* scan_number(const char* at, int point, Number& out) {
  if (!is_digit(*at)) return nullptr;
  const char* const start = at;
  std::uint64_t digits = 0;
  std::ptrdiff_t exponent = 0, significant = 0;
  auto form = NumberParts::Form::integer;
  if (at[0] == '0' && at[1] == point) {
    ++at;
  } else {
    at = scan_digits(at, digits), significant = at - start;
  }
  if (*at == point) {
    const char* const decimals = ++at;
    at = scan_digits(at, digits);
    form = NumberParts::Form::decimal, exponent = decimals - at;
    const bool skips_zeros = significant == 0 && at - decimals > 19;
    significant += at - (skips_zeros ? std::find_if(decimals, at, [](char c) { return c != '0'; }) : decimals);
  }
  if (to_lower(*at) == 'e') {
    if ((at[1] != '+' && at[1] != '-') || !is_digit(at[2]) || !is_digit(at[3]) || is_digit(at[4])) return nullptr;
    exponent += (at[1] == '-' ? -1 : 1) * ((at[2] - '0') * 10 + (at[3] - '0'));
    form = NumberParts::Form::decimal, at += 4;
  }
  if (significant > 19 || exponent < -limits::exponent || (digits == 0 && exponent > 0)) return nullptr;
  out = NumberParts::make(digits, static_cast<int>(exponent), form);
  return at;
}

}  // namespace edmc::io
