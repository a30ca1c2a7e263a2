#include "io/label_text.hpp"

#include <algorithm>

namespace edmc::io {
namespace {

/// Apostrophes are looked past, so that a label that already starts with one gets another and reads back unchanged.
bool looks_like_formula(std::string_view label) {
  label.remove_prefix(std::min(label.find_first_not_of("' \t\r\n"), label.size()));
  if (label.empty()) return false;
  if (label[0] == '=' || label[0] == '@') return true;
  return (label[0] == '+' || label[0] == '-') && label.find_first_not_of("0123456789.", 1) != std::string_view::npos;
}

/// In quotes, it would read as rows between two ditto marks.
bool looks_like_rows(std::string_view label) {
  label.remove_prefix(std::min(label.find_first_not_of('\''), label.size()));
  constexpr auto none = std::string_view::npos;
  return label.find_first_of(",\r\n") == 0 && label.find(',') != none && label.find_first_of("\r\n") != none;
}

bool needs_apostrophe(std::string_view label) { return looks_like_formula(label) || looks_like_rows(label); }

bool needs_quotes(std::string_view label) {
  const auto is_special = [](char c) {
    return c == ',' || c == ';' || c == '|' || c == '"' || c == '#' || c == '%' || c == '`' ||
           static_cast<unsigned char>(c) < ' ';
  };
  if (label.empty() || label.front() == ' ' || label.back() == ' ' || std::ranges::any_of(label, is_special))
    return true;
  constexpr std::string_view no_break_space = "\u00A0", byte_order_mark = "\uFEFF";
  return label.starts_with(no_break_space) || label.ends_with(no_break_space) || label.starts_with(byte_order_mark);
}

}  // namespace

std::string label_cell(std::string_view label) {
  const auto is_plain = [](char c) {
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
  };
  if (!label.empty() && std::ranges::all_of(label, is_plain)) return std::string(label);
  const bool quoted = needs_quotes(label);
  std::string cell(quoted ? "\"" : "");
  if (needs_apostrophe(label)) cell += '\'';
  for (const char c : label) cell.append(c == '"' ? 2 : 1, c);
  if (quoted) cell += '"';
  return cell;
}

std::string_view cell_label(std::string_view cell) {
  return cell.starts_with('\'') && needs_apostrophe(cell) ? cell.substr(1) : cell;
}

}  // namespace edmc::io
