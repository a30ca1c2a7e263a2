#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "edmc/problem.hpp"

// Users' labels and numbers, as they appear in messages.
namespace edmc {

/// Safe for a terminal: control characters and broken UTF-8 become escapes, and text past `longest` bytes is cut.
[[nodiscard]] std::string printable(std::string_view text, std::size_t longest = 80);

/// "a-b".
[[nodiscard]] std::string pair_text(const Problem& problem, Index a, Index b);

/// "a-b 2", or "a-b 2 to 2.1" for bounds.
[[nodiscard]] std::string distance_text(const Problem& problem, std::size_t distance);

/// "tape.csv, line 5", or "distance 4" where the problem was not read from a file.
[[nodiscard]] std::string place_text(const Problem& problem, std::size_t distance);

/// "1 point", "2 points".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace edmc
