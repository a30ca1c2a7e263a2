#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"

namespace edmc::cli {

/// Returns nothing if the words asked for help or the version, which it has then printed. Throws InputError.
[[nodiscard]] std::optional<Arguments> parse_arguments(const std::vector<std::string>& words,
                                                       const std::string& default_smt_solver);

}  // namespace edmc::cli
