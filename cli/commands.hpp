#pragma once

#include "arguments.hpp"

namespace edmc::cli {

enum class Status { success = 0, no = 1, error = 2, unknown = 3 };

/// Throws InputError and OutputError.
[[nodiscard]] Status run_command(const Arguments& arguments);

}  // namespace edmc::cli
