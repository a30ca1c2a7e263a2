#include "arithmetic/signed_sums.hpp"

#include <algorithm>

namespace edmc {

std::optional<std::vector<Segment>> signed_sums(std::span<const Segment> lengths, std::size_t most,
                                                const std::function<void()>& poll) {
  std::vector<Segment> sums{{0, 0}}, next;
  for (const Segment length : lengths) {
    poll();
    next.clear();
    // Merges the list moved back with the list moved forward.
    for (std::size_t back = 0, forward = 0; forward < sums.size() || back < sums.size();) {
      const bool take_back = forward == sums.size() || (back < sums.size() && sums[back].lower - length.upper <=
                                                                                  sums[forward].lower + length.lower);
      const Segment from = take_back ? sums[back++] : sums[forward++];
      const Segment moved = take_back ? Segment{from.lower - length.upper, from.upper - length.lower}
                                      : Segment{from.lower + length.lower, from.upper + length.upper};
      if (!next.empty() && moved.lower <= next.back().upper) {
        next.back().upper = std::max(next.back().upper, moved.upper);
      } else if (next.size() < most) {
        next.push_back(moved);
      } else {
        return std::nullopt;
      }
    }
    std::swap(sums, next);
  }
  return sums;
}

std::optional<std::int64_t> split_sum(std::span<const Segment> left, std::span<const Segment> right,
                                      std::int64_t target) {
  for (std::size_t i = 0, j = right.size(); i < left.size() && j > 0;) {
    const Segment wanted{target - right[j - 1].upper, target - right[j - 1].lower};
    if (left[i].upper < wanted.lower) {
      ++i;
    } else if (wanted.upper < left[i].lower) {
      --j;
    } else {
      const std::int64_t lower = std::max(left[i].lower, wanted.lower);
      return lower + (std::min(left[i].upper, wanted.upper) - lower) / 2;
    }
  }
  return std::nullopt;
}

}  // namespace edmc
