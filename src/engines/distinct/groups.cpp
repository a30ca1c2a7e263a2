// Backtracking over groups. The points that are joined to all of a group fall into classes by the differences of their
// squared distances to it. Each class is orthogonal to the group, and all later groups come from one class.
#include "engines/distinct/groups.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "check/orthogonal.hpp"
#include "graph/graph.hpp"

namespace edmc::distinct {
namespace {

using PointSet = std::vector<Index>;  // Sorted.
using Group = OrthogonalProof::Group;

class GroupSearch {
 public:
  GroupSearch(const check::ExactBars& bars, Allowance& allowance) : bars_(bars), allowance_(allowance) {}

  /// Adds groups from `pool` that span `missing` dimensions, or returns false and adds none.
  bool fill(const PointSet& pool, std::size_t missing) {
    if (pool.size() <= missing) return false;
    return std::ranges::any_of(pool, [&](Index first) {
      PointSet joined;
      for (const auto& [other, squared] : bars_.around(first)) {
        if (other > first && std::ranges::binary_search(pool, other)) joined.push_back(other);
      }
      allowance_.spend(50 * (bars_.around(first).size() + 1));
      return grow({first}, groups_.empty() ? two_steps_from(first, joined) : pool, {joined}, missing);
    });
  }

  [[nodiscard]] OrthogonalProof proof() const { return {groups_}; }

 private:
  PointSet two_steps_from(Index first, const PointSet& joined) {
    std::set<Index> found;
    for (const Index middle : joined) {
      allowance_.spend(60 * bars_.around(middle).size());
      for (const auto& [other, squared] : bars_.around(middle)) {
        if (other > first) found.insert(other);
      }
    }
    return {found.begin(), found.end()};
  }

  /// Tries each way to make `points` longer. `classes` are those of `points`.
  bool grow(PointSet points, const PointSet& candidates, const std::vector<PointSet>& classes, std::size_t missing) {
    points.push_back(0);
    const Index last = points[points.size() - 2];
    for (auto next = std::ranges::upper_bound(candidates, last); next != candidates.end(); ++next) {
      points.back() = *next;
      const std::vector<PointSet> finer = refine(classes, points.front(), *next);
      if (groups_.empty() && finer.empty()) continue;  // One group alone is a matter for the test of cliques.
      const bool clique = is_clique(points);
      if (const auto group = as_group(points, clique); group && complete(*group, finer, missing)) return true;
      if ((clique || points.size() == 2) && grow(points, candidates, finer, missing)) return true;
    }
    return false;
  }

  bool complete(const Group& group, const std::vector<PointSet>& classes, std::size_t missing) {
    const std::size_t size = group.points.size();
    allowance_.spend(size > 2 && !group.centre ? 100 * size * size * size : 100);
    const std::size_t span = check::least_span(group, bars_, allowance_.context());
    if (span + 1 < size) return false;  // A part of the group does as much.
    groups_.push_back(group);
    if (span >= missing) return true;
    if (std::ranges::any_of(classes, [&](const PointSet& pool) { return fill(pool, missing - span); })) return true;
    groups_.pop_back();
    return false;
  }

  std::vector<PointSet> refine(const std::vector<PointSet>& classes, Index first, Index added) {
    std::vector<PointSet> finer;
    for (const PointSet& members : classes) {
      allowance_.spend(100 * (members.size() + 1));
      std::map<Rational, PointSet> parts;
      for (const Index point : members) {
        if (const Rational* squared = bars_.find(added, point)) parts[*squared - bars_(first, point)].push_back(point);
      }
      for (auto& [difference, part] : parts) {
        if (part.size() >= 2) finer.push_back(std::move(part));
      }
    }
    return finer;
  }

  bool is_clique(const PointSet& points) {
    allowance_.spend(20 * points.size() * points.size());
    return std::ranges::all_of(points, [&](Index a) {
      return std::ranges::all_of(points, [&](Index b) { return b <= a || bars_.find(a, b) != nullptr; });
    });
  }

  std::optional<Group> as_group(const PointSet& points, bool clique) {
    if (points.size() == 3) {
      allowance_.spend(50 * bars_.around(points[0]).size());
      for (const auto& bar : bars_.around(points[0])) {
        const auto on_sphere = [&](Index point) {
          const Rational* squared = bars_.find(point, bar.first);
          return squared != nullptr && *squared == *bar.second;
        };
        if (std::ranges::all_of(points, on_sphere)) return Group{points, bar.first};
      }
    }
    if (points.size() == 2 || clique) return Group{points, std::nullopt};
    return std::nullopt;
  }

  const check::ExactBars& bars_;
  Allowance& allowance_;
  std::vector<Group> groups_;
};

}  // namespace

std::optional<OrthogonalProof> find_orthogonal_groups(const Core& core, const check::ExactBars& bars,
                                                      Allowance& allowance) {
  GroupSearch search(bars, allowance);
  if (!search.fill(first_vertices(core.points), static_cast<std::size_t>(core.dimension) + 1)) return std::nullopt;
  return search.proof();
}

}  // namespace edmc::distinct
