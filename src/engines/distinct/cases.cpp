// Chooses the steps of a PlaneProof; the checker's own rules apply them. A step loses no knowledge, so none is ever
// taken back. Cheap steps, and those that leave few cases open, go first.
#include "engines/distinct/cases.hpp"

#include <algorithm>
#include <stdexcept>

#include "engines/distinct/polygons.hpp"

namespace edmc::distinct {
namespace {

using Choice = std::optional<plane::Step>;

plane::Sum written_pair(Index a, Index b) { return written(check::difference(a, b)); }

/// A four-cycle a, b, c, d of equal sides that is not yet known to be a parallelogram.
Choice equal_four_cycle(const Survey& survey) {
  for (const auto [a, b] : survey.pairs()) {
    const auto is_side = [&, a = a, b = b](Index p, Index q) { return survey.squared(p, q) == survey.squared(a, b); };
    SurdMeter::charge(20 * survey.around(b).size());
    for (const Index c : survey.around(b)) {
      if (c == a || !is_side(b, c)) continue;
      SurdMeter::charge(20 * survey.around(c).size());
      for (const Index d : survey.around(c)) {
        if (d == b || !is_side(c, d) || !is_side(d, a) || survey.between(a, b) == survey.between(d, c)) continue;
        return plane::Rhombus{written_pair(b, a), written_pair(c, b), written_pair(d, c)};
      }
    }
  }
  return std::nullopt;
}

Choice vanishing_length(const Survey& survey) {
  for (const auto [a, b] : survey.pairs()) {
    if (survey.squared(a, b).value_or(1).sign() <= 0) return plane::Squares{{{1}}, {written_pair(a, b)}};
  }
  return std::nullopt;
}

/// Whether a triangle with this inner product leaves at most one case that is not closed at once.
bool is_forced(const Survey& survey, const Side& u, const Side& v, const Surd& product) {
  const Surd squared_area = u.squared * v.squared - product * product;
  if (squared_area.sign() <= 0) return true;
  const std::optional<Surd> area = survey.known().field().find_root(squared_area);
  const auto closes = [&](const Surd& imaginary) {
    return survey.separates_points(plus(times(v.squared, u.vector), {-product, imaginary}, v.vector));
  };
  return area && (closes(*area) || closes(-*area));
}

/// Three points at known distances whose orientation is open. Among those that branch, one whose corners have the
/// most known distances is the likeliest to matter.
Choice triangle_of_points(const Survey& survey) {
  Choice best;
  std::size_t best_score = 0;
  for (const auto [a, b] : survey.pairs()) {
    const Side u{survey.between(b, a), survey.squared(a, b).value_or(0)};
    const PlaneVector direction = monic(u.vector);
    for (const Index c : survey.around(a)) {
      const std::optional<Surd>& opposite = survey.squared(b, c);
      if (c <= std::max(a, b) || !opposite) continue;
      const Side v{survey.between(c, a), survey.squared(a, c).value_or(0)};
      if (monic(v.vector) == direction) continue;
      const plane::Triangle step{written_pair(b, a), written_pair(c, a)};
      if (is_forced(survey, u, v, (u.squared + v.squared - *opposite) / 2)) return step;
      const std::size_t score = survey.around(a).size() + survey.around(b).size() + survey.around(c).size();
      if (score > best_score) best = step, best_score = score;
    }
  }
  return best;
}

/// Two sides u and v, and a complex factor c for which the inner product of c u and v is known.
Choice triangle_of_sides(const PlaneCase& known, const std::vector<Side>& sides) {
  for (auto u = sides.begin(); u != sides.end(); ++u) {
    const PlaneVector turned = times({0, 1}, u->vector);
    for (auto v = sides.begin(); v != u; ++v) {
      Quadratic along = known.inner_product(u->vector, v->vector), across = known.inner_product(turned, v->vector);
      along.erase(check::constant_term), across.erase(check::constant_term);
      if (across.empty()) return plane::Triangle{written(turned), written(v->vector)};
      const Surd mix = along.empty() ? 0 : -along.rbegin()->second / across.rbegin()->second;
      if (plus(along, mix, across).empty()) {
        return plane::Triangle{written(plus(u->vector, mix, turned)), written(v->vector)};
      }
    }
  }
  return std::nullopt;
}

Choice equilateral_polygon(const std::vector<Polygon>& polygons) {
  for (const Polygon& sides : polygons) {
    const auto is_equal = [&](const Side& side) { return side.squared == sides[0].squared; };
    if (sides.size() == 4 && std::ranges::all_of(sides, is_equal)) {
      return plane::Rhombus{written(sides[0].vector), written(sides[1].vector), written(sides[2].vector)};
    }
  }
  return std::nullopt;
}

/// Two known pairs that meet, and whose directions on the line are not yet tied.
Choice fold(const Survey& survey) {
  for (const auto [a, b] : survey.pairs()) {
    const PlaneVector direction = monic(survey.between(a, b));
    for (const Index end : {a, b}) {
      for (const Index c : survey.around(end)) {
        if (monic(survey.between(c, end)) != direction) return plane::Line{{a, b}, {c, end}};
      }
    }
  }
  return std::nullopt;
}

Choice choose_step(const PlaneCase& known) {
  Survey survey(known);
  if (const auto pair = survey.coincidence()) return plane::Coincidence{*pair};
  if (Choice step = equal_four_cycle(survey)) return step;
  if (known.clashes()) return plane::Clash{};
  if (Choice step = vanishing_length(survey)) return step;
  if (known.core().dimension == 1) return fold(survey);
  survey.derive_lengths();
  for (const auto find : {vanishing_length, equal_four_cycle, triangle_of_points}) {
    if (Choice step = find(survey)) return step;
  }
  const std::vector<Side> sides = survey.independent_sides();
  if (Choice step = triangle_of_sides(known, sides)) return step;
  const std::vector<Polygon> polygons = find_polygons(sides);
  if (Choice step = equilateral_polygon(polygons)) return step;
  return find_squares(known, polygons);
}

bool close(const PlaneCase& known, PlaneProof& proof) {
  Choice step = choose_step(known);
  if (!step) return false;
  const std::vector<PlaneCase> cases = known.split(proof.steps.emplace_back(std::move(*step)));
  return std::ranges::all_of(cases, [&](const PlaneCase& next) { return close(next, proof); });
}

}  // namespace

std::optional<PlaneProof> find_plane_proof(const Core& core, Allowance& allowance) {
  // The checker repeats a part of this arithmetic, so a proof that is found within its limit passes.
  Allowance limit(PlaneProof::most_work, allowance.context());
  const SurdMeter meter([&](std::size_t effort) { limit.spend(effort), allowance.spend(effort); });
  try {
    PlaneProof proof;
    if (close(PlaneCase(core), proof)) return proof;
    return std::nullopt;
  } catch (const std::domain_error&) {  // The numbers have outgrown the limits of a proof.
    return std::nullopt;
  }
}

}  // namespace edmc::distinct
