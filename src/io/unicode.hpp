#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace edmc::io {

/// The length of the well-formed UTF-8 character that starts `text`, or 0 if there is none.
[[nodiscard]] std::size_t utf8_length(std::string_view text);
[[nodiscard]] bool is_utf8(std::string_view text);
void append_utf8(std::string& out, char32_t code);
/// Converts the bytes that are not part of a UTF-8 character.
[[nodiscard]] std::string from_windows_1252(std::string_view text);
/// Makes one character of a Latin letter and a separate accent, as macOS stores them, up to U+017F.
[[nodiscard]] std::string join_accents(std::string_view text);

constexpr bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
constexpr bool is_low_surrogate(char32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

}  // namespace edmc::io
