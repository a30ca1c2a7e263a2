#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "model/text.hpp"

// Small tools for ASCII text, free of the locale.
namespace edmc::io {

constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_space(char c) { return c == ' ' || c == '\t'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_letter(char c) { return to_lower(c) >= 'a' && to_lower(c) <= 'z'; }

inline bool is_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), to_lower);
  return lower;
}

/// Without spaces, tabs and no-break spaces at either end.
inline std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break = "\u00A0";
  while (!text.empty() && (is_space(text[0]) || text.starts_with(no_break)))
    text.remove_prefix(is_space(text[0]) ? 1 : 2);
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break))) {
    text.remove_suffix(is_space(text.back()) ? 1 : 2);
  }
  return text;
}

/// Removes what stands before the next `end`, and that character, and returns the former.
inline std::string_view take_until(std::string_view& text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

/// Removes the next run of characters between spaces, and returns it. It is empty at the end.
inline std::string_view take_word(std::string_view& text) {
  const auto* start = std::ranges::find_if_not(text, is_space);
  const std::string_view word(start, std::find_if(start, text.end(), is_space));
  text = {word.end(), text.end()};
  return word;
}

/// Whether `word` is in a list whose words are separated by spaces.
inline bool is_one_of(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    if (take_until(list, ' ') == word) return true;
  }
  return false;
}

/// The value of a string of digits, or the largest size if it is beyond that.
inline std::optional<std::size_t> to_count(std::string_view text) {
  if (!is_digits(text)) return std::nullopt;
  std::size_t count = npos;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

/// Users' text for a message.
inline std::string in_quotes(std::string_view text) { return '"' + printable(text) + '"'; }

}  // namespace edmc::io
