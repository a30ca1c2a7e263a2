#pragma once

#include <cstddef>
#include <vector>

#include "arithmetic/interval.hpp"
#include "model/context.hpp"

namespace edmc::check {

struct IntervalEntry {
  std::size_t column = 0;
  Interval value;
};
using IntervalRow = std::vector<IntervalEntry>;

/// A lower bound of the smallest eigenvalue of J J^T, for every J with these sparse rows. 0 if none is found.
[[nodiscard]] double smallest_squared_singular_value(const std::vector<IntervalRow>& rows, std::size_t columns,
                                                     const Context& context);

}  // namespace edmc::check
