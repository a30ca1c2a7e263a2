#include "solve/shapes_motion.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "check/singular_value.hpp"
#include "model/adjacency.hpp"

namespace edmc {
namespace {

constexpr double accuracy = 1e-9;

// The rank of the rigidity matrix of a clique in general position: no other on as many points has more.
std::size_t full_rank(std::size_t points, std::size_t axes) {
  return points <= axes ? points * (points - 1) / 2 : points * axes - axes * (axes + 1) / 2;
}

// The bars that hold the points at a solution, in units of the longest. The others leave room on both sides.
class Framework {
 public:
  Framework(const Core& core, Points layout, double narrow, const Context& context)
      : layout_(std::move(layout)), axes_(layout_.dimension()), context_(context) {
    const auto length = [](const Rational& squared) { return std::sqrt(squared.to_double()); };
    double unit = 0;
    for (const Bar& bar : core.bars) unit = std::max(unit, layout_.distance(bar.a, bar.b));
    if (!(unit > 0)) unit = 1;
    for (const Bar& bar : core.bars) {
      const double lower = length(bar.squared.lower), upper = length(bar.squared.upper);
      const double now = layout_.distance(bar.a, bar.b), room = 4 * accuracy * unit;
      const bool slack = upper - lower > narrow * unit && (lower == 0 || now > lower + room) && now < upper - room;
      if (!slack) bars_.push_back({bar.a, bar.b});
    }
    for (double& value : layout_.values()) value /= unit;
    adjacency_ = Adjacency(layout_.size(), bars_);
  }

  [[nodiscard]] bool falls_apart() const {
    std::vector<Index> reached{0};
    std::vector<bool> seen(layout_.size());
    seen[0] = true;
    for (std::size_t k = 0; k < reached.size(); ++k) {
      for (const Arc& arc : adjacency_[reached[k]]) {
        if (!seen[arc.to]) seen[arc.to] = true, reached.push_back(arc.to);
      }
    }
    return reached.size() < layout_.size();
  }

  // A point with fewer bars than axes, off the hull of its neighbours, turns about that hull. That changes its
  // distance to any other point off the hull.
  [[nodiscard]] bool has_swinging_point() const {
    constexpr Index witnesses = 8;
    const auto points = static_cast<Index>(layout_.size());
    for (Index point = 0; point < points; ++point) {
      const std::span<const Arc> hinge = adjacency_[point];
      if (hinge.size() >= axes_ || !is_off_hull(point, hinge)) continue;
      for (Index k = 1; k < points; k += 1 + points / witnesses / static_cast<Index>(axes_)) {
        if (is_off_hull((point + k) % points, hinge)) return true;
      }
    }
    return false;
  }

  // Independent bars leave a manifold of solutions, which is larger than that of the rigid motions if they are few.
  // The other bars do not cut it down, if each lies in a set of points that the independent ones hold rigid.
  [[nodiscard]] bool has_too_few_bars() const {
    constexpr std::size_t most_coordinates = 1500;
    const std::size_t needed = full_rank(layout_.size(), axes_);
    if (bars_.size() < needed && are_independent(bars_)) return true;
    if (layout_.values().size() > most_coordinates) return false;
    std::vector<Pair> basis;
    std::vector<Echelon> rows;
    for (const Pair bar : bars_) {
      Echelon row = eliminated(bar, rows);
      if (std::abs(row.entries[row.pivot]) > 1e-7) {
        basis.push_back(bar);
        rows.push_back(std::move(row));
        if (basis.size() >= needed) return false;
      } else if (!is_in_rigid_set(bar, row.sources, basis)) {
        return false;
      }
    }
    return are_independent(basis);
  }

 private:
  // A row of the rigidity matrix after elimination, and the multiples of the bars that it is made of.
  struct Echelon {
    std::vector<double> entries, sources;
    std::size_t pivot = 0;
  };

  [[nodiscard]] Interval edge(Index a, Index b, std::size_t axis) const {
    return Interval(layout_[a][axis]) - layout_[b][axis];
  }

  // Whether the rows stay independent when each point moves by `accuracy`. An edge vector then changes by twice that,
  // and `overlap` bounds the squared norm of the incidence matrix.
  [[nodiscard]] bool stay_independent(const std::vector<check::IntervalRow>& rows, std::size_t columns,
                                      std::size_t overlap) const {
    const double change = 8 * accuracy * accuracy * static_cast<double>(overlap);
    return change < check::smallest_squared_singular_value(rows, columns, context_);
  }

  [[nodiscard]] bool is_off_hull(Index point, std::span<const Arc> hull) const {
    std::vector<check::IntervalRow> rows;
    for (const Arc& arc : hull) {
      check::IntervalRow& row = rows.emplace_back();
      for (std::size_t axis = 0; axis < axes_; ++axis) row.push_back({axis, edge(point, arc.to, axis)});
    }
    return stay_independent(rows, axes_, hull.size());
  }

  [[nodiscard]] bool are_independent(std::span<const Pair> bars) const {
    std::vector<check::IntervalRow> rows;
    std::size_t degree = 0;
    for (const auto [a, b] : bars) {
      check::IntervalRow& row = rows.emplace_back();
      for (std::size_t axis = 0; axis < axes_; ++axis) {
        row.push_back({a * axes_ + axis, edge(a, b, axis)});
        row.push_back({b * axes_ + axis, edge(b, a, axis)});
      }
      degree = std::max({degree, adjacency_[a].size(), adjacency_[b].size()});
    }
    return stay_independent(rows, layout_.values().size(), 2 * degree);
  }

  [[nodiscard]] Echelon eliminated(Pair bar, std::span<const Echelon> earlier) const {
    context_.check();
    Echelon row{std::vector<double>(layout_.values().size()), std::vector<double>(earlier.size() + 1)};
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      row.entries[bar.a * axes_ + axis] = layout_[bar.a][axis] - layout_[bar.b][axis];
      row.entries[bar.b * axes_ + axis] = layout_[bar.b][axis] - layout_[bar.a][axis];
    }
    row.sources.back() = 1;
    for (const Echelon& other : earlier) {
      const double factor = row.entries[other.pivot] / other.entries[other.pivot];
      if (factor == 0) continue;
      for (std::size_t k = 0; k < other.entries.size(); ++k) row.entries[k] -= factor * other.entries[k];
      for (std::size_t k = 0; k < other.sources.size(); ++k) row.sources[k] -= factor * other.sources[k];
    }
    row.pivot = std::ranges::max_element(row.entries, {}, [](double x) { return std::abs(x); }) - row.entries.begin();
    return row;
  }

  // The floating-point stress only proposes the set; the count of independent bars in it is the proof.
  [[nodiscard]] bool is_in_rigid_set(Pair bar, std::span<const double> stress, std::span<const Pair> basis) const {
    std::set<Index> points{bar.a, bar.b};
    for (std::size_t k = 0; k < basis.size(); ++k) {
      if (std::abs(stress[k]) > 1e-7) points.insert({basis[k].a, basis[k].b});
    }
    const auto inside = [&](Pair other) { return points.contains(other.a) && points.contains(other.b); };
    return static_cast<std::size_t>(std::ranges::count_if(basis, inside)) == full_rank(points.size(), axes_);
  }

  Points layout_;
  std::size_t axes_;
  const Context& context_;
  std::vector<Pair> bars_;
  Adjacency adjacency_;
};

}  // namespace

std::optional<MergedCore> with_coincident_points_merged(const Core& core, const Points& layout) {
  constexpr Index most_points = 2000;
  if (core.points > most_points) return std::nullopt;
  double longest = 0;
  for (const Bar& bar : core.bars) longest = std::max(longest, layout.distance(bar.a, bar.b));
  std::vector<Index> places, place_of;
  for (Index point = 0; point < core.points; ++point) {
    const auto is_here = [&](Index other) { return layout.distance(point, other) <= accuracy * longest; };
    place_of.push_back(static_cast<Index>(std::ranges::find_if(places, is_here) - places.begin()));
    if (place_of.back() == places.size()) places.push_back(point);
  }
  if (places.size() == core.points) return std::nullopt;

  std::map<Pair, Range> ranges;
  for (const Bar& bar : core.bars) {
    const auto [a, b] = std::minmax(place_of[bar.a], place_of[bar.b]);
    Range& range = ranges.try_emplace({a, b}, a == b ? Range{0, 0} : bar.squared).first->second;
    range = {std::max(range.lower, bar.squared.lower), std::min(range.upper, bar.squared.upper)};
    if (range.lower > range.upper) return std::nullopt;
  }
  MergedCore merged{{static_cast<Index>(places.size()), core.dimension}, Points(places.size(), layout.dimension())};
  for (const auto& [ends, range] : ranges) {
    if (ends.a != ends.b) merged.core.bars.push_back({ends.a, ends.b, range});
  }
  for (std::size_t k = 0; k < places.size(); ++k) std::ranges::copy(layout[places[k]], merged.layout[k].begin());
  return merged;
}

bool can_move(const Core& core, const Points& layout, double narrow, const Context& context) {
  const Framework framework(core, layout, narrow, context);
  return framework.falls_apart() || framework.has_swinging_point() || framework.has_too_few_bars();
}

}  // namespace edmc
