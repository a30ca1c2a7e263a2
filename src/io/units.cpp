#include "io/units.hpp"

#include <array>

#include "io/strings.hpp"

namespace edmc::io {
namespace {

/// The symbol, and then other spellings, without the s of a plural.
constexpr std::array<std::string_view, 13> unit_spellings = {"m metre meter",
                                                             "dm decimetre decimeter",
                                                             "cm centimetre centimeter",
                                                             "mm millimetre millimeter",
                                                             "km kilometre kilometer",
                                                             "ft foot feet",
                                                             "in inch inches",
                                                             "yd yds yard",
                                                             "mi mile",
                                                             "um \u00B5m \u03BCm micron",
                                                             "nm nanometre nanometer",
                                                             "angstrom \u00C5 \u212B",
                                                             "px pixel"};

}  // namespace

std::string_view unit_named(std::string_view word) {
  constexpr std::size_t longest = 12;
  if (word.size() > 2 && (word[0] == '(' || word[0] == '[')) word = word.substr(1, word.size() - 2);
  if (word.ends_with('.')) word.remove_suffix(1);
  if (word.empty() || word.size() > longest) return {};
  std::string lower = lower_case(word);
  if (lower.size() > 4 && lower.back() == 's' && lower != "inches") lower.pop_back();
  for (const std::string_view spellings : unit_spellings) {
    if (is_one_of(lower, spellings)) return spellings.substr(0, spellings.find(' '));
  }
  return {};
}

bool is_length_in_parts(std::string_view unit, std::string_view next, std::string_view after_next) {
  if (next.empty() || !is_digit(next[0]) || unit_named(unit).empty()) return false;
  const std::string_view suffix = next.substr(std::min(next.find_first_not_of("0123456789.,/"), next.size()));
  if (!suffix.empty()) return !unit_named(suffix).empty();
  return unit_named(unit) == "ft" || !unit_named(after_next).empty();
}

}  // namespace edmc::io
