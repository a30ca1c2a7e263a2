#pragma once

#include <optional>
#include <span>

#include "engines/formula/completion.hpp"
#include "engines/formula/model_values.hpp"

namespace edmc::formula {

/// Coordinates for a completion whose unknowns have these values. Nothing if the values are not a model: they break a
/// bound, or some clique does not fit with them to about 40 digits. Throws Stopped.
[[nodiscard]] std::optional<Points> coordinates_of(const Completion& completion, std::span<const ModelValue> values,
                                                   const Context& context);

}  // namespace edmc::formula
