#include "io/values.hpp"

#include <fmt/core.h>

namespace edmc::io {
namespace {

using Syntax = NumberParts::Syntax;

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

/// "1,234,567.5" without its commas; nothing unless the groups have three digits each.
std::optional<std::string> ungrouped(std::string_view text, std::string_view mark) {
  const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t first = text.find(mark);
  if (first == npos || first <= sign || first > sign + 3 || text[sign] == '0') return std::nullopt;
  if (!is_digits(text.substr(sign, first - sign))) return std::nullopt;
  std::string plain(text.substr(0, first));
  for (text.remove_prefix(first); text.starts_with(mark); text.remove_prefix(3)) {
    text.remove_prefix(mark.size());
    if (text.size() < 3 || !is_digits(text.substr(0, 3)) || is_digits(text.substr(3, 1))) return std::nullopt;
    plain += text.substr(0, 3);
  }
  return plain += text;
}

/// Also takes the typographic minus, and thousands that are grouped by spaces, apostrophes or, if asked, the other
/// mark.
Syntax parse_as_typed(std::string_view text, Number& out, char decimal, bool other_mark_groups) {
  const Syntax syntax = NumberParts::parse(text, out, decimal);
  if (syntax != Syntax::not_a_number) return syntax;
  constexpr std::string_view minus = "\u2212";
  const std::string signed_text =
      text.starts_with(minus) ? '-' + std::string(text.substr(minus.size())) : std::string(text);
  const char* const other = decimal == '.' ? "," : ".";
  for (const std::string_view mark : {" ", "\u00A0", "\u202F", "\xA0", "'", other_mark_groups ? other : " "}) {
    if (const auto plain = ungrouped(signed_text, mark)) return NumberParts::parse(*plain, out, decimal);
  }
  return NumberParts::parse(signed_text, out, decimal);
}

bool is_infinity(std::string_view text) {
  return text.size() < 10 && is_one_of(lower_case(text), "inf +inf -inf infinity \u221E");
}

}  // namespace

Values::Values(const Reading& reading, char decimal)
    : reading_(reading), decimal_(reading.options.decimal.value_or(decimal)) {
  for (const std::string& word : reading.options.missing) {
    Number number;
    if (NumberParts::parse(word, number) != Syntax::ok && NumberParts::parse(word, number, ',') != Syntax::ok) {
      missing_words_.push_back(lower_case(trimmed(word)));
    } else if (NumberParts::is_zero(number)) {
      zero_is_missing_ = true;
    } else {
      missing_numbers_.push_back(number);
    }
  }
}

bool Values::is_gap_word(std::string_view cell) const {
  if (cell.empty() || cell == "*") return true;
  if (missing_words_.empty() && is_digit(cell[0])) return false;
  const std::string word = lower_case(cell);
  return is_one_of(word,
                   "na nan ? - n/a #n/a <na> null none . -- --- \u2013 \u2014 \x96 \x97 -nan n.a. missing unknown") ||
         std::ranges::find(missing_words_, word) != missing_words_.end();
}

bool Values::read(std::string_view cell, Line line, Number& out) const {
  cell = trimmed(cell);
  if (is_gap_word(cell)) return false;
  const Syntax syntax = parse_as_typed(cell, out, decimal_, reading_.options.decimal || cell.find(decimal_) != npos);
  if (syntax == Syntax::ok) return !is_missing(out);
  refuse(cell, line, syntax);
}

void Values::refuse(std::string_view cell, Line line, Syntax syntax) const {
  std::string cause;
  if (syntax == Syntax::too_many_digits) {
    cause = fmt::format("has more than the limit of {} digits", limits::number_digits);
  } else if (syntax == Syntax::out_of_range) {
    cause = fmt::format("is out of range: sizes go from 1e-{0} to below 1e{0}", limits::exponent);
  } else if (looks_numeric(cell) && !is_infinity(cell)) {
    cause = fmt::format(
        "is not a number where the decimal mark is a {}; set the mark with --decimal point or --decimal comma",
        decimal_ == '.' ? "point" : "comma");
  } else {
    cause = is_infinity(cell) ? "is not a finite number" : "is not a number";
    if (std::ranges::none_of(cell, is_digit)) cause += "; if it stands for a gap, name it with --missing";
  }
  reading_.fail(line, in_quotes(cell) + ' ' + cause);
}

bool looks_numeric(std::string_view text) {
  text = trimmed(text);
  if (text.empty() || is_letter(text[0])) return is_infinity(text);
  Number number;
  return is_digits(text) || parse_as_typed(text, number, '.', true) != Syntax::not_a_number ||
         parse_as_typed(text, number, ',', true) != Syntax::not_a_number || is_infinity(text);
}

std::string negative_cause(const Number& value) {
  return fmt::format(
      "{0} is negative, as a coordinate can be but no distance; if it stands for a gap, use --missing {0}",
      printable(value.to_string()));
}

void DecimalEvidence::add(std::string_view number, Line line) {
  if (is_digits(number) && number != "0") longest_whole_ = std::max(longest_whole_, number.size());
  for (const char mark : {'.', ','}) {
    if (number.find(mark) == npos) continue;
    Sign& sign = mark == '.' ? point_ : comma_;
    const auto plain = ungrouped(number, {&mark, 1});
    const bool may_group = plain && plain->find_first_of("eE") == npos;
    if (sign.line == 0) sign.first = number, sign.line = line;
    // Two groups, or the other mark after one, show that the other mark is the decimal one.
    const bool must_group = may_group && (plain->size() + 1 < number.size() || plain->find(other_mark(mark)) != npos);
    if (!may_group) sign.is_decisive = true;
    if (must_group) (mark == '.' ? comma_ : point_).is_decisive = true;
  }
}

char DecimalEvidence::mark(char separator, Reading& reading) const {
  if (reading.options.decimal) return *reading.options.decimal;
  const auto refuse = [&](const Sign& sign, const char* name) {
    reading.fail(sign.line, fmt::format("the {} in {} may mark decimals or thousands; name the decimal mark with "
                                        "--decimal comma or --decimal point",
                                        name, in_quotes(sign.first)));
  };
  if (comma_.line == 0) {
    if (separator == ';' && point_.line != 0 && !point_.is_decisive && longest_whole_ > 0 && longest_whole_ <= 3) {
      // Beside 587, the value 1.212 is as likely to be a thousand times that.
      if (longest_whole_ == 3) refuse(point_, "point");
      reading.note(
          fmt::format("The point in {} is read as a decimal point; if it groups thousands, use --decimal comma.",
                      in_quotes(point_.first)));
    }
    return '.';
  }
  if (point_.is_decisive != comma_.is_decisive) return comma_.is_decisive ? ',' : '.';
  if (point_.line != 0) {
    reading.fail(comma_.line, fmt::format("{} has a comma, but {} on line {} has a point; use one decimal mark, and "
                                          "name it with --decimal if the other groups thousands",
                                          in_quotes(comma_.first), in_quotes(point_.first), point_.line));
  }
  if (separator != ';') refuse(comma_, "comma");
  if (longest_whole_ > 0 && longest_whole_ <= 3) {
    reading.note(fmt::format("The comma in {} is read as a decimal comma; if it groups thousands, use --decimal point.",
                             in_quotes(comma_.first)));
  }
  return ',';
}

}  // namespace edmc::io
