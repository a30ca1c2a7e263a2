#pragma once

#include <string_view>

namespace edmc::io {

/// The symbol of the unit of length that a word names, in any case: "m" for "Metres". Empty for any other word.
[[nodiscard]] std::string_view unit_named(std::string_view word);

}  // namespace edmc::io
