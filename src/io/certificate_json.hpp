#pragma once

#include <string_view>

#include "edmc/certificate.hpp"
#include "model/context.hpp"

namespace edmc::io {

/// Certificate::from_json under a clock: throws Stopped when time runs out.
[[nodiscard]] Certificate parse_certificate(std::string_view text, const Context& context);

}  // namespace edmc::io
