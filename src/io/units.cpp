#include "io/units.hpp"

#include <array>

#include "io/strings.hpp"

namespace edmc::io {
namespace {

/// The symbol, and then other spellings.
constexpr std::array<std::string_view, 12> unit_spellings = {"m metre metres meter meters",
                                                             "mm millimetres millimeters",
                                                             "cm centimetres centimeters",
                                                             "km kilometres kilometers",
                                                             "ft foot feet",
                                                             "in inch inches",
                                                             "yd yard yards",
                                                             "mi mile miles",
                                                             "um \u00B5m \u03BCm micron microns",
                                                             "nm",
                                                             "angstrom angstroms \u00C5 \u212B",
                                                             "px pixels"};

}  // namespace

std::string_view unit_named(std::string_view word) {
  constexpr std::size_t longest = 12;
  if (word.ends_with('.')) word.remove_suffix(1);
  if (word.empty() || word.size() > longest) return {};
  const std::string lower = lower_case(word);
  for (const std::string_view spellings : unit_spellings) {
    if (is_one_of(lower, spellings)) return spellings.substr(0, spellings.find(' '));
  }
  return {};
}

}  // namespace edmc::io
