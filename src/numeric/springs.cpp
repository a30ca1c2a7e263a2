#include "numeric/springs.hpp"

#include <numeric>

namespace edmc {
namespace {

/// Up to this many points, no numbering is better than another.
constexpr Index few_points = 16;

/// Neighbour lists that are neither sorted nor tied to springs, and so cost half of an Adjacency.
class Neighbours {
 public:
  explicit Neighbours(const Springs& springs) : first_(springs.points + 2), to_(2 * springs.list.size()) {
    for (const Spring& spring : springs.list) ++first_[spring.a + 2], ++first_[spring.b + 2];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (const Spring& spring : springs.list) {
      to_[first_[spring.a + 1]++] = spring.b;
      to_[first_[spring.b + 1]++] = spring.a;
    }
  }

  /// Appends the unseen points that `root` reaches, breadth first.
  void sweep(Index root, std::vector<char>& seen, std::vector<Index>& order) const {
    seen[root] = 1;
    order.push_back(root);
    for (std::size_t next = order.size() - 1; next < order.size(); ++next) {
      if (next + 8 < order.size()) __builtin_prefetch(to_.data() + first_[order[next + 8]]);
      for (std::uint32_t k = first_[order[next]], end = first_[order[next] + 1]; k < end; ++k) {
        if (!seen[to_[k]]) seen[to_[k]] = 1, order.push_back(to_[k]);
      }
    }
  }

 private:
  std::vector<std::uint32_t> first_;
  std::vector<Index> to_;
};

/// Reverse Cuthill-McKee: a sweep from the far end of each part keeps the band of the matrix narrow.
std::vector<Index> banded_order(const Springs& springs, std::vector<char>& seen) {
  const Neighbours neighbours(springs);
  std::vector<Index> order;
  order.reserve(springs.points);
  for (Index root = 0; root < springs.points; ++root) {
    if (seen[root]) continue;
    const std::size_t begin = order.size();
    neighbours.sweep(root, seen, order);
    const Index far_end = order.back();
    for (; order.size() > begin; order.pop_back()) seen[order.back()] = 0;
    neighbours.sweep(far_end, seen, order);
  }
  std::ranges::reverse(order);
  return order;
}

std::vector<Index> moving_points(const Springs& springs, std::span<const Index> fixed) {
  std::vector<char> seen(springs.points);
  for (const Index point : fixed) seen[point] = 1;
  const bool nearly_complete = 4 * springs.list.size() > std::size_t{springs.points} * springs.points;
  if (springs.points > few_points && !nearly_complete) return banded_order(springs, seen);
  std::vector<Index> order;
  order.reserve(springs.points);
  for (Index point = 0; point < springs.points; ++point) {
    if (!seen[point]) order.push_back(point);
  }
  return order;
}

}  // namespace

Origins arrange(Springs& springs, std::span<const Index> fixed) {
  Origins origins{moving_points(springs, fixed), std::vector<std::uint32_t>(springs.list.size())};
  springs.moving = static_cast<Index>(origins.point.size());
  origins.point.insert(origins.point.end(), fixed.begin(), fixed.end());
  std::vector<Index> number(springs.points);
  for (Index point = 0; point < springs.points; ++point) number[origins.point[point]] = point;

  std::vector<std::uint32_t> next(springs.points + 1);
  for (Spring& spring : springs.list) {
    const Index a = number[spring.a], b = number[spring.b];
    spring.a = std::min(a, b), spring.b = std::max(a, b);
    ++next[spring.a + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (std::uint32_t k = 0; k < springs.list.size(); ++k) origins.spring[next[springs.list[k].a]++] = k;
  if (std::ranges::is_sorted(origins.spring)) return origins;
  std::vector<Spring> sorted;
  sorted.reserve(springs.list.size());
  for (std::size_t k = 0; k < origins.spring.size(); ++k) {
    if (k + 16 < origins.spring.size()) __builtin_prefetch(&springs.list[origins.spring[k + 16]]);
    sorted.push_back(springs.list[origins.spring[k]]);
  }
  springs.list = std::move(sorted);
  return origins;
}

std::vector<std::uint32_t> row_starts(const Springs& springs) {
  std::vector<std::uint32_t> first(springs.points + 1);
  const std::size_t count = springs.list.size(), stride = count / (2 * springs.points + 1) + 1;
  for (std::size_t point = 1, k = 0; point <= springs.points; ++point) {
    while (k + stride < count && springs.list[k + stride].a < point) k += stride;
    const auto from = springs.list.begin() + k, to = springs.list.begin() + std::min(k + stride, count);
    first[point] = k = std::ranges::lower_bound(from, to, point, {}, &Spring::a) - springs.list.begin();
  }
  return first;
}

double largest_coordinate(const Points& layout) {
  double largest = 0;
  for (const double value : layout.values()) largest = std::max(largest, std::abs(value));
  return largest;
}

Points gather_rows(const Points& layout, std::span<const Index> rows) {
  Points gathered(rows.size(), layout.dimension());
  for (std::size_t k = 0; k < rows.size(); ++k) std::ranges::copy(layout[rows[k]], gathered[k].begin());
  return gathered;
}

}  // namespace edmc
