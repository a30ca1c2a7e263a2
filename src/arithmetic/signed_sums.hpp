#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace edmc {

/// The real numbers from lower to upper.
struct Segment {
  std::int64_t lower = 0, upper = 0;
};

/// The set of all sums +-x_1 +- x_2 ..., with x_k in lengths[k], as sorted segments that do not touch; nothing if that
/// takes more than `most` segments. The upper bounds have to sum to less than 2^62. `poll` is called at each length.
[[nodiscard]] std::optional<std::vector<Segment>> signed_sums(std::span<const Segment> lengths, std::size_t most,
                                                              const std::function<void()>& poll);

/// Some x in `left` for which target - x is in `right`. Both are sorted and do not touch.
[[nodiscard]] std::optional<std::int64_t> split_sum(std::span<const Segment> left, std::span<const Segment> right,
                                                    std::int64_t target);

}  // namespace edmc
