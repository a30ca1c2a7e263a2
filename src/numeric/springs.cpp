#include "numeric/springs.hpp"

#include <numeric>

#include "model/grouping.hpp"

namespace edmc {
namespace {

/// Up to this many points, no numbering is better than another.
constexpr Index few_points = 16;

/// Appends the unseen points that `root` reaches, breadth first.
void sweep(const Grouped<Index>& neighbours, Index root, std::vector<char>& seen, std::vector<Index>& order,
           const Filing& filing) {
  char* const is_seen = seen.data();
  is_seen[root] = 1;
  order.push_back(root);
  for (std::size_t next = order.size() - 1; next < order.size(); ++next) {
    if (filing.polls && next % parallel_block == 0) filing.threads->check();
    if (next + 12 < order.size()) neighbours.prefetch(order[next + 12], 4);
    for (const Index other : neighbours[order[next]]) {
      if (!is_seen[other]) is_seen[other] = 1, order.push_back(other);
    }
  }
}

/// Reverse Cuthill-McKee: a sweep from the far end of each part keeps the band of the matrix narrow.
std::vector<Index> banded_order(const Springs& springs, std::vector<char>& seen, const Context* threads, bool polls) {
  const auto both_ways = [list = springs.list.data()](std::size_t k, const auto& file) {
    file(list[k].a, list[k].b), file(list[k].b, list[k].a);
  };
  const Filing filing{springs.points, springs.list.size(), 2 * springs.list.size(), threads, polls};
  const Grouped<Index> neighbours(filing, both_ways);
  std::vector<Index> order;
  order.reserve(springs.points);
  for (Index root = 0; root < springs.points; ++root) {
    if (seen[root]) continue;
    const std::size_t begin = order.size();
    sweep(neighbours, root, seen, order, filing);
    const Index far_end = order.back();
    for (; order.size() > begin; order.pop_back()) seen[order.back()] = 0;
    sweep(neighbours, far_end, seen, order, filing);
  }
  std::ranges::reverse(order);
  return order;
}

std::vector<Index> moving_points(const Springs& springs, std::span<const Index> fixed, const Context* threads,
                                 bool polls) {
  std::vector<char> seen(springs.points);
  for (const Index point : fixed) seen[point] = 1;
  const bool nearly_complete = 4 * springs.list.size() > std::size_t{springs.points} * springs.points;
  const bool out_of_time = threads != nullptr && threads->stopped();
  if (springs.points > few_points && !nearly_complete && !out_of_time)
    return banded_order(springs, seen, threads, polls);
  std::vector<Index> order;
  order.reserve(springs.points);
  for (Index point = 0; point < springs.points; ++point) {
    if (!seen[point]) order.push_back(point);
  }
  return order;
}

}  // namespace

Origins arrange(Springs& springs, std::span<const Index> fixed, const Context* threads, bool polls) {
  Origins origins{moving_points(springs, fixed, threads, polls)};
  springs.moving = static_cast<Index>(origins.point.size());
  origins.point.insert(origins.point.end(), fixed.begin(), fixed.end());
  std::vector<Index> number(springs.points);
  for (Index point = 0; point < springs.points; ++point) number[origins.point[point]] = point;

  constexpr std::size_t block = 1 << 14;
  const std::size_t count = springs.list.size();
  Spring* const list = springs.list.data();
  for_blocks(threads, count, block, [&](std::size_t begin, std::size_t end) {
    if (polls) threads->check();
    for (Spring& spring : std::span(list + begin, list + end)) {
      const Index a = number[spring.a], b = number[spring.b];
      spring.a = std::min(a, b), spring.b = std::max(a, b);
    }
  });
  origins.spring.resize(count);
  if (parallel_find(threads, count, [&](std::size_t k) { return k > 0 && list[k].a < list[k - 1].a; }) == count) {
    std::iota(origins.spring.begin(), origins.spring.end(), 0);
    return origins;
  }
  const Grouped<std::uint32_t> by_end({springs.points, count, count, threads, polls},
                                      [list](std::size_t k, const auto& file) { file(list[k].a, k); });
  const std::span<const std::uint32_t> order = by_end.all();
  BulkVector<Spring> sorted(count);
  for_blocks(threads, count, block, [&](std::size_t begin, std::size_t end) {
    if (polls) threads->check();
    for (std::size_t k = begin; k < end; ++k) {
      if (k + 16 < end) __builtin_prefetch(list + order[k + 16]);
      sorted[k] = list[origins.spring[k] = order[k]];
    }
  });
  springs.list = std::move(sorted);
  return origins;
}

std::vector<std::uint32_t> row_starts(const Springs& springs, const Context* threads) {
  std::vector<std::uint32_t> first(springs.points + 1);
  const std::span<const Spring> list = springs.list;
  const std::size_t count = list.size(), stride = count / (2 * springs.points + 1) + 1;
  for_blocks(threads, first.size(), parallel_block / 4, [&](std::size_t begin, std::size_t end) {
    std::size_t k = std::ranges::lower_bound(list, begin, {}, &Spring::a) - list.begin();
    for (std::size_t point = begin; point < end; ++point) {
      while (k + stride < count && list[k + stride].a < point) k += stride;
      const auto from = list.begin() + k, to = list.begin() + std::min(k + stride, count);
      first[point] = k = std::ranges::lower_bound(from, to, point, {}, &Spring::a) - list.begin();
    }
  });
  return first;
}

bool is_plainly_connected(const Springs& springs, const Context* threads) {
  const std::vector<std::uint32_t> first = row_starts(springs, threads);
  const auto is_last_of_part = [&](std::size_t point) {
    return std::none_of(springs.list.begin() + first[point], springs.list.begin() + first[point + 1],
                        [&](const Spring& spring) { return spring.b < springs.moving; });
  };
  return parallel_find(threads, springs.moving, is_last_of_part) + 1 == springs.moving;
}

}  // namespace edmc
