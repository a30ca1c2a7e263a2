#pragma once

#include <cstddef>
#include <string>

namespace edmc {

/// Throws OutputError if the format of `path` cannot hold points of this dimension: a check to make before long work.
void check_points_format(const std::string& path, std::size_t dimension);

/// Whether the format of `path` has room for a column of standard deviations.
[[nodiscard]] bool holds_standard_deviations(const std::string& path);

}  // namespace edmc
