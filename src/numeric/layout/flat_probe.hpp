#pragma once

#include <optional>

#include "numeric/layout/site.hpp"

namespace edmc {

/// The dimension that the neighbourhood of the best connected point has, if that is clearly below `dimension`.
[[nodiscard]] std::optional<std::size_t> lower_dimension(const LinkGraph& graph, std::size_t dimension, Meter& meter);

}  // namespace edmc
