#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "arithmetic/rational.hpp"
#include "model/context.hpp"

namespace edmc::formula {

/// A real algebraic number: itself if it is rational, and else within 2^-256 of its size.
struct ModelValue {
  Rational value;
  bool exact = true;
};

/// Reads a solver's reply to (get-value (names...)). Nothing if it is anything else. Throws Stopped.
[[nodiscard]] std::optional<std::vector<ModelValue>> read_model(std::string_view reply,
                                                                std::span<const std::string> names,
                                                                const Context& context);

}  // namespace edmc::formula
