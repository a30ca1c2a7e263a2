#pragma once

#include <optional>

#include "model/context.hpp"
#include "model/core.hpp"
#include "model/refutation.hpp"

namespace edmc {

/// Looks, for about `work`, for a reason why the points of the core cannot all be distinct. Throws Stopped.
[[nodiscard]] std::optional<Contradiction> refute_distinct(const Core& core, Work work, const Context& context);

}  // namespace edmc
