#pragma once

#include <string_view>

namespace edmc {

/// CMake and the Python package take their version from this line.
inline constexpr std::string_view version = "0.1.0";

}  // namespace edmc
