#include "engines/distinct/survey.hpp"

#include <algorithm>

namespace edmc::distinct {
namespace {

std::optional<Pair> equal_pair(const std::vector<PointSum>& positions) {
  SurdMeter::charge(10 * positions.size() * positions.size());
  for (Index b = 0; b < positions.size(); ++b) {
    for (Index a = 0; a < b; ++a) {
      if (positions[a] == positions[b]) return Pair{a, b};
    }
  }
  return std::nullopt;
}

}  // namespace

Side height_over(const Side& base, const Side& leg, const Surd& product) {
  const Surd along = product / base.squared;
  return {plus(leg.vector, -along, base.vector), leg.squared - along * product};
}

Survey::Survey(const RelationCase& known)
    : known_(known), squared_(points(), std::vector<std::optional<Surd>>(points())), around_(points()) {
  for (Index point = 0; point < points(); ++point) positions_.push_back(known.simplify({{point, 1}}));
  for (const Bar& bar : known.core().bars) {
    if (bar.squared.is_exact()) record(bar.a, bar.b, bar.squared.lower);
  }
}

void Survey::record(Index a, Index b, const Surd& squared) {
  squared_[a][b] = squared_[b][a] = squared;
  around_[a].push_back(b), around_[b].push_back(a);
  pairs_.push_back({a, b});
}

void Survey::derive_lengths() {
  for (Index b = 0; b < points(); ++b) {
    for (Index a = 0; a < b; ++a) {
      if (squared_[a][b]) continue;
      const PointSum vector = between(a, b);
      if (const auto value = check::value_of(known_.inner_product(vector, vector))) record(a, b, *value);
    }
  }
}

std::optional<Pair> Survey::coincidence() const { return equal_pair(positions_); }

bool Survey::merges_points(const PointSum& vector) const {
  Echelon<ComplexSurd> relation;
  relation.add(vector);
  std::vector<PointSum> moved;
  moved.reserve(positions_.size());
  for (const PointSum& position : positions_) moved.push_back(relation.reduce(position));
  return equal_pair(moved).has_value();
}

bool Survey::forces_mirror(const Side& u, const Side& v) const {
  const std::optional<Surd> ratio = known_.field().find_root(u.squared / v.squared);
  return ratio && (merges_points(plus(u.vector, *ratio, v.vector)) || merges_points(plus(u.vector, -*ratio, v.vector)));
}

std::vector<Side> Survey::independent_sides() const {
  std::vector<Side> sides;
  std::vector<PointSum> directions;
  for (const auto [a, b] : pairs_) {
    PointSum direction = monic(between(a, b));
    SurdMeter::charge(20 * directions.size());
    if (std::ranges::find(directions, direction) != directions.end()) continue;
    directions.push_back(std::move(direction));
    sides.push_back(side(a, b));
  }
  return sides;
}

relation::Sum written(const PointSum& vector) {
  relation::Sum sum;
  for (const auto& [point, factor] : vector) {
    sum.push_back({point, factor.real.coefficients(), factor.imaginary.coefficients()});
  }
  return sum;
}

relation::Squares vanishing(const PointSum& vector) { return {{{1}}, {written(vector)}}; }

relation::Perpendicular mirror(const std::vector<PointSum>& axes, const Side& u, const Side& v, Tower field) {
  relation::Perpendicular step;
  const Surd squared_ratio = u.squared / v.squared;
  if (!field.find_root(squared_ratio)) step.root = squared_ratio.coefficients();
  const Surd ratio = field.root(squared_ratio);
  for (const PointSum& axis : axes) step.vectors.push_back(written(axis));
  for (const Surd& factor : {ratio, -ratio}) step.vectors.push_back(written(plus(u.vector, factor, v.vector)));
  return step;
}

}  // namespace edmc::distinct
