#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace edmc {

/// The value that `share` of the values lie below, or 0 if there are none.
[[nodiscard]] double quantile(std::vector<double> values, double share);

/// The same for value(0), ..., value(count - 1), from a few thousand of them.
template <class Value>
[[nodiscard]] double sampled_quantile(std::size_t count, double share, const Value& value) {
  std::vector<double> sample;
  for (std::size_t k = 0; k < count; k += (count / 4096) | 1) sample.push_back(value(k));
  return quantile(std::move(sample), share);
}

}  // namespace edmc
