#include "engines/distinct/survey.hpp"

#include <algorithm>

namespace edmc::distinct {
namespace {

std::optional<Pair> equal_pair(const std::vector<PlaneVector>& positions) {
  SurdMeter::charge(10 * positions.size() * positions.size());
  for (Index b = 0; b < positions.size(); ++b) {
    for (Index a = 0; a < b; ++a) {
      if (positions[a] == positions[b]) return Pair{a, b};
    }
  }
  return std::nullopt;
}

}  // namespace

Survey::Survey(const PlaneCase& known)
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
      const PlaneVector side = between(a, b);
      if (const auto value = check::value_of(known_.inner_product(side, side))) record(a, b, *value);
    }
  }
}

std::optional<Pair> Survey::coincidence() const { return equal_pair(positions_); }

bool Survey::separates_points(const PlaneVector& vector) const {
  Echelon<ComplexSurd> relation;
  relation.add(vector);
  std::vector<PlaneVector> moved;
  moved.reserve(positions_.size());
  for (const PlaneVector& position : positions_) moved.push_back(relation.reduce(position));
  return equal_pair(moved).has_value();
}

std::vector<Side> Survey::independent_sides() const {
  std::vector<Side> sides;
  std::vector<PlaneVector> directions;
  for (const auto [a, b] : pairs_) {
    PlaneVector side = between(a, b), direction = monic(side);
    SurdMeter::charge(20 * directions.size());
    if (std::ranges::find(directions, direction) != directions.end()) continue;
    directions.push_back(std::move(direction));
    sides.push_back({std::move(side), squared_[a][b].value_or(0)});
  }
  return sides;
}

plane::Sum written(const PlaneVector& vector) {
  plane::Sum sum;
  for (const auto& [point, factor] : vector) {
    sum.push_back({point, factor.real.coefficients(), factor.imaginary.coefficients()});
  }
  return sum;
}

}  // namespace edmc::distinct
