#include "engines/distinct.hpp"

#include <algorithm>
#include <set>

#include "engines/distinct/cases.hpp"
#include "engines/distinct/groups.hpp"
#include "engines/distinct/windows.hpp"

namespace edmc {
namespace {

using check::ExactBars;
using distinct::Allowance;
using Found = std::optional<Contradiction>;

/// The exact bars among `points`, which are numbered from 0 in this order.
Core part_of(const Core& core, const ExactBars& bars, const std::vector<Index>& points) {
  Core part{static_cast<Index>(points.size()), core.dimension, core.distinct};
  for (Index b = 0; b < part.points; ++b) {
    for (Index a = 0; a < b; ++a) {
      if (const Rational* squared = bars.find(points[a], points[b])) part.bars.push_back({a, b, {*squared, *squared}});
    }
  }
  return part;
}

Contradiction stated(std::vector<Index> points, const Core& part, Argument argument) {
  Contradiction contradiction{std::move(points), {}, std::move(argument)};
  for (const Bar& bar : part.bars) contradiction.pairs.push_back({bar.a, bar.b});
  return contradiction;
}

Found by_groups(const Core& core, const ExactBars& bars, Allowance& allowance) {
  std::optional<OrthogonalProof> proof = distinct::find_orthogonal_groups(core, bars, allowance);
  if (!proof) return std::nullopt;
  std::vector<Index> points;
  const auto renumber = [&](Index& point) {
    const auto position = static_cast<Index>(std::ranges::find(points, point) - points.begin());
    if (position == points.size()) points.push_back(point);
    point = position;
  };
  for (OrthogonalProof::Group& group : proof->groups) {
    std::ranges::for_each(group.points, renumber);
    if (group.centre) renumber(*group.centre);
  }
  return stated(points, part_of(core, bars, points), std::move(*proof));
}

/// Tries windows of `size` points, until each usable point has been among the first third of one.
Found by_cases(const Core& core, const ExactBars& bars, const std::vector<bool>& usable, std::size_t size,
               Allowance& allowance) {
  std::vector<bool> covered(core.points);
  std::set<std::set<Index>> tried;
  for (Index seed = 0; seed < core.points; ++seed) {
    if (!usable[seed] || covered[seed]) continue;
    const std::vector<Index> window = distinct::window_around(seed, size, bars, usable, allowance);
    for (std::size_t k = 0; k * 3 < window.size(); ++k) covered[window[k]] = true;
    if (!tried.emplace(window.begin(), window.end()).second) continue;
    const Core part = part_of(core, bars, window);
    if (auto proof = distinct::find_relation_proof(part, allowance)) return stated(window, part, std::move(*proof));
  }
  return std::nullopt;
}

Found within(Work work, const Context& context, const auto& attempt) {
  try {
    Allowance allowance(work, context);
    return attempt(allowance);
  } catch (const Allowance::Spent&) {
    return std::nullopt;
  }
}

}  // namespace

std::optional<Contradiction> refute_distinct(const Core& core, Work work, const Context& context) {
  // Indexing the bars is not worth it for less.
  if (!core.distinct || std::cmp_less(work, core.bars.size() / 4)) return std::nullopt;
  const ExactBars bars(core, context);
  const auto groups = [&](Allowance& allowance) { return by_groups(core, bars, allowance); };
  if (Found found = within(work / 4, context, groups)) return found;

  // Except on a line, a point on one bar has room to avoid all others.
  const std::vector<bool> usable = distinct::well_joined(bars, core.points, std::min(core.dimension, 2));
  const auto count = static_cast<std::size_t>(std::ranges::count(usable, true));
  std::vector<std::size_t> sizes{12};
  for (const std::size_t size : {Index{24}, RelationProof::most_points}) {
    if (sizes.back() < count) sizes.push_back(size);
  }
  for (const std::size_t size : sizes) {
    const auto cases = [&](Allowance& allowance) { return by_cases(core, bars, usable, size, allowance); };
    if (Found found = within(work / std::ssize(sizes), context, cases)) return found;
  }
  return std::nullopt;
}

}  // namespace edmc
