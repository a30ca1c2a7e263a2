#include "engines/distinct/plane.hpp"

#include <algorithm>

namespace edmc::distinct {
namespace {

/// If u, v, w and u + v + w have one length, then u + v, v + w and w + u are pairwise perpendicular.
relation::Perpendicular rhombus(const PointSum& u, const PointSum& v, const PointSum& w) {
  return {std::nullopt, {written(plus(u, 1, v)), written(plus(v, 1, w)), written(plus(w, 1, u))}};
}

Side turned(const Side& side) { return {times({0, 1}, side.vector), side.squared}; }

/// The height of a triangle is parallel to its base turned by a right angle.
relation::Step triangle(const RelationCase& known, const Side& base, const Side& height) {
  if (height.squared.sign() <= 0) return vanishing(height.vector);
  return mirror({base.vector}, height, turned(base), known.field());
}

}  // namespace

Choice equal_four_cycle(const Survey& survey) {
  for (const Pair first : survey.pairs()) {
    const auto is_side = [&](Index p, Index q) { return survey.squared(p, q) == survey.squared(first.a, first.b); };
    const auto [a, b] = first;
    SurdMeter::charge(20 * survey.around(b).size());
    for (const Index c : survey.around(b)) {
      if (c == a || !is_side(b, c)) continue;
      SurdMeter::charge(20 * survey.around(c).size());
      for (const Index d : survey.around(c)) {
        if (d == b || !is_side(c, d) || !is_side(d, a) || survey.between(a, b) == survey.between(d, c)) continue;
        return rhombus(survey.between(b, a), survey.between(c, b), survey.between(d, c));
      }
    }
  }
  return std::nullopt;
}

Choice equilateral_polygon(const std::vector<Polygon>& polygons) {
  for (const Polygon& sides : polygons) {
    const auto is_equal = [&](const Side& side) { return side.squared == sides[0].squared; };
    if (sides.size() == 4 && std::ranges::all_of(sides, is_equal)) {
      return rhombus(sides[0].vector, sides[1].vector, sides[2].vector);
    }
  }
  return std::nullopt;
}

// Among the triangles that branch, one whose corners have the most known distances is the likeliest to matter.
Choice triangle_of_points(const Survey& survey) {
  Side best_base, best_height;
  std::size_t best_score = 0;
  for (const auto [a, b] : survey.pairs()) {
    const Side base = survey.side(b, a);
    const PointSum direction = monic(base.vector);
    for (const Index c : survey.around(a)) {
      const std::optional<Surd>& opposite = survey.squared(b, c);
      if (c <= std::max(a, b) || !opposite) continue;
      const Side leg = survey.side(c, a);
      if (monic(leg.vector) == direction) continue;
      const Side height = height_over(base, leg, (base.squared + leg.squared - *opposite) / 2);
      if (height.squared.sign() <= 0 || survey.forces_mirror(height, turned(base))) {
        return triangle(survey.known(), base, height);
      }
      const std::size_t score = survey.around(a).size() + survey.around(b).size() + survey.around(c).size();
      if (score > best_score) best_base = base, best_height = height, best_score = score;
    }
  }
  if (best_score == 0) return std::nullopt;
  return triangle(survey.known(), best_base, best_height);
}

Choice triangle_of_sides(const RelationCase& known, const std::vector<Side>& sides) {
  for (auto u = sides.begin(); u != sides.end(); ++u) {
    const Side normal = turned(*u);
    for (auto v = sides.begin(); v != u; ++v) {
      const Quadratic along = known.inner_product(u->vector, v->vector);
      const Quadratic across = known.inner_product(normal.vector, v->vector);
      if (const auto product = check::value_of(across)) return triangle(known, *v, height_over(*v, normal, *product));
      const auto& [unknown, coefficient] = *across.rbegin();
      const Surd mix = along.contains(unknown) ? -along.at(unknown) / coefficient : 0;
      if (const auto product = check::value_of(plus(along, mix, across))) {
        const Side leg{plus(u->vector, mix, normal.vector), u->squared * (mix * mix + 1)};
        return triangle(known, *v, height_over(*v, leg, *product));
      }
    }
  }
  return std::nullopt;
}

}  // namespace edmc::distinct
