#pragma once

#include <string_view>

namespace edmc::io {

/// The symbol of the unit of length that a word names, in any case: "m" for "Metres". Empty for any other word.
[[nodiscard]] std::string_view unit_named(std::string_view word);

/// Whether three words after a number go on with its length, as "ft 11 in", "ft 11" and "m 20cm" do.
[[nodiscard]] bool is_length_in_parts(std::string_view unit, std::string_view next, std::string_view after_next);

}  // namespace edmc::io
