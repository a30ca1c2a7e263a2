#include "engines/ring.hpp"

#include <algorithm>

#include "arithmetic/signed_sums.hpp"
#include "model/adjacency.hpp"

namespace edmc {
namespace {

/// The points in order, each with the bar to the next.
std::optional<std::vector<Arc>> walk_ring(const Core& core) {
  if (core.dimension != 1 || core.bars.size() != core.points) return std::nullopt;
  const Adjacency adjacency(core.points, core.bars);
  std::vector<Arc> ring;
  for (Index point = 0; ring.empty() || point != 0;) {
    if (adjacency[point].size() != 2) return std::nullopt;
    const Arc next = adjacency[point][!ring.empty() && adjacency[point][0].edge == ring.back().edge ? 1 : 0];
    ring.push_back({point, next.edge});
    point = next.to;
  }
  return ring.size() == core.points ? std::optional(ring) : std::nullopt;
}

/// The square of a length that divides all bounds, if there is one that is not too small; else of a fine one.
Rational squared_unit_of(const Core& core) {
  Rational longest;
  for (const Bar& bar : core.bars) longest = std::max(longest, bar.squared.upper);
  if (longest.is_zero()) return 1;
  const Rational finest = Rational::power_of_two(60) / (core.points + 1);
  Rational parts = 1;
  for (const Bar& bar : core.bars) {
    for (const Rational& bound : {bar.squared.lower, bar.squared.upper}) {
      const std::optional<Rational> share = (bound / longest).exact_sqrt();
      if (share) parts *= (*share * parts).denominator();
      if (!share || parts > finest) return longest / square(finest.floor());
    }
  }
  return longest / square(parts);
}

class Folding {
 public:
  Folding(std::size_t most_sums, const Context& context) : most_sums_(most_sums), context_(context) {}

  [[nodiscard]] bool overflowed() const { return overflowed_; }

  /// Appends signed lengths that sum to `target`. Halving each time keeps only two lists in memory.
  bool reach(std::span<const Segment> lengths, std::int64_t target, std::vector<std::int64_t>& steps) {
    if (lengths.size() == 1) return steps.push_back(target), true;
    const std::size_t half = lengths.size() / 2;
    const std::optional<std::int64_t> middle = split(lengths, target);
    return middle && reach(lengths.first(half), *middle, steps) &&
           reach(lengths.subspan(half), target - *middle, steps);
  }

  std::optional<std::int64_t> split(std::span<const Segment> lengths, std::int64_t target) {
    const auto poll = [&] { context_.check(); };
    const auto left = signed_sums(lengths.first(lengths.size() / 2), most_sums_, poll);
    const auto right = left ? signed_sums(lengths.subspan(lengths.size() / 2), most_sums_, poll) : std::nullopt;
    overflowed_ = !left || !right;
    return left && right ? split_sum(*left, *right, target) : std::nullopt;
  }

 private:
  std::size_t most_sums_;
  const Context& context_;
  bool overflowed_ = false;
};

}  // namespace

std::optional<std::variant<Piece, Contradiction>> fold_ring(const Core& core, std::size_t most_sums,
                                                            const Context& context) {
  const std::optional<std::vector<Arc>> ring = walk_ring(core);
  if (!ring) return std::nullopt;
  const Rational unit = squared_unit_of(core);
  std::vector<Index> points;
  std::vector<Segment> inner, outer;
  for (const auto [point, edge] : *ring) {
    const auto whole_bounds = [&](const Rational& squared) {
      const Rational below = (squared / unit).floor_sqrt();
      const std::int64_t whole = below.small_integer().value_or(0);
      return Segment{whole, whole + (square(below) * unit < squared ? 1 : 0)};
    };
    const Segment shortest = whole_bounds(core.bars[edge].squared.lower),
                  longest = whole_bounds(core.bars[edge].squared.upper);
    points.push_back(point);
    inner.push_back({shortest.upper, longest.lower});
    outer.push_back({shortest.lower, longest.upper});
  }

  Folding folding(std::min(most_sums, RingProof::most_sums), context);
  std::vector<std::int64_t> steps;
  const bool has_whole_lengths =
      std::ranges::all_of(inner, [](Segment length) { return length.lower <= length.upper; });
  if (has_whole_lengths && folding.reach(inner, 0, steps)) {
    Frame frame{{unit}, {0}};
    steps.pop_back();
    for (const std::int64_t step : steps) frame.coordinates.push_back(frame.coordinates.back() + step);
    return Piece{std::move(points), std::move(frame)};
  }
  if (folding.overflowed() || folding.split(outer, 0) || folding.overflowed()) return std::nullopt;
  Contradiction found{std::move(points), {}, RingProof{unit}};
  for (Index k = 0; k < core.points; ++k) found.pairs.push_back({k, (k + 1) % core.points});
  return found;
}

}  // namespace edmc
