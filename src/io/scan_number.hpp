#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "io/strings.hpp"
#include "model/limits.hpp"
#include "model/number_parts.hpp"

// The quick way through ordinary numbers. The text has to end in a line end, with eight readable bytes after it.
namespace edmc::io {

/// Appends the digits at `at` to `value`, modulo 2^64, and returns their end. Works on eight bytes at a time.
inline const char* scan_digits(const char* at, std::uint64_t& value) {
  if constexpr (std::endian::native == std::endian::little) {
    static constexpr std::uint64_t scale[] = {1, 10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000};
    for (int count = 8; count == 8; at += count) {
      std::uint64_t bytes = 0;
      std::memcpy(&bytes, at, 8);
      bytes ^= 0x3030303030303030;  // A digit is now below 10: adding 0x76 leaves its top bit clear.
      count = std::countr_zero(((bytes + 0x7676767676767676) | bytes) & 0x8080808080808080) / 8;
      if (count == 0) break;
      bytes <<= 8 * (8 - count);
      // Neighbours are joined into numbers of two, four and eight digits.
      bytes = (bytes * 10 + (bytes >> 8)) & 0x00FF00FF00FF00FF;
      bytes = (bytes * 100 + (bytes >> 16)) & 0x0000FFFF0000FFFF;
      value = value * scale[count] + ((bytes * 10'000 + (bytes >> 32)) & 0xFFFFFFFF);
    }
  } else {
    for (; is_digit(*at); ++at) value = value * 10 + static_cast<std::uint64_t>(*at - '0');
  }
  return at;
}

/// Reads an unsigned decimal of at most 19 significant digits, as NumberParts::parse would, and returns its end.
/// Returns null on anything else. `point` is the decimal mark, as an unsigned char.
inline const char* scan_number(const char* at, int point, Number& out) {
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
