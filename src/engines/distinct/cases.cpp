// Chooses the steps of a RelationProof; the checker's own rules apply them. A step loses no knowledge, so none is ever
// taken back. Cheap steps, and those that leave few cases open, go first.
#include "engines/distinct/cases.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "engines/distinct/hinges.hpp"
#include "engines/distinct/plane.hpp"
#include "engines/search.hpp"

namespace edmc::distinct {
namespace {

Choice vanishing_length(const Survey& survey) {
  for (const auto [a, b] : survey.pairs()) {
    if (survey.squared(a, b).value_or(1).sign() <= 0) return vanishing(survey.between(a, b));
  }
  return std::nullopt;
}

Choice in_the_plane(const Survey& survey) {
  if (Choice step = equal_four_cycle(survey)) return step;
  if (Choice step = triangle_of_points(survey)) return step;
  const std::vector<Side> sides = survey.independent_sides();
  if (Choice step = triangle_of_sides(survey.known(), sides)) return step;
  const std::vector<Polygon> polygons = find_polygons(sides);
  if (Choice step = equilateral_polygon(polygons)) return step;
  return find_squares(survey.known(), polygons);
}

Choice in_any_space(const Survey& survey) {
  if (Choice step = hinge(survey)) return step;
  return find_squares(survey.known(), find_polygons(survey.independent_sides()));
}

/// Bounds on a positive number, as close as its estimate allows.
std::optional<Range> enclose(const Surd& value) {
  if (const std::vector<Rational> list = value.coefficients(); list.size() == 1) return Range{list[0], list[0]};
  if (!std::isnormal(value.estimate())) return std::nullopt;
  const Rational middle = Rational::from_double(value.estimate());
  for (const int exponent : {-48, -36, -24}) {
    const Rational margin = middle * Rational::power_of_two(exponent);
    const Range range{middle - margin, middle + margin};
    if ((value - range.lower).sign() >= 0 && (value - range.upper).sign() <= 0) return range;
  }
  return std::nullopt;
}

relation::Search as_step(const Core& core, Contradiction found) {
  relation::Search step{std::move(found.points), {}, std::get<SearchProof>(std::move(found.argument))};
  for (const auto [a, b] : found.pairs) {
    const auto ends = std::minmax(step.points[a], step.points[b]);
    const auto bar =
        std::ranges::find_if(core.bars, [&](const Bar& given) { return std::minmax(given.a, given.b) == ends; });
    step.bars.push_back({{a, b}, bar->squared.lower, bar->squared.upper});
  }
  return step;
}

/// The distances that a case has added may exclude the solutions with coincident points, which block a search.
Choice by_intervals(const Survey& survey, Allowance& allowance) {
  const Core& given = survey.known().core();
  if (survey.pairs().size() == given.bars.size()) return std::nullopt;
  Core core{given.points, given.dimension};
  for (const auto [a, b] : survey.pairs()) {
    if (auto range = enclose(survey.squared(a, b).value_or(0))) core.bars.push_back({a, b, std::move(*range)});
  }
  IntervalSearch search(core, allowance.context());
  while (true) {
    constexpr Work turn = 1000;
    allowance.spend(1000 * turn);
    IntervalSearch::Step step = search.advance(turn);
    if (step.contradiction) return as_step(core, std::move(*step.contradiction));
    if (step.candidate || step.exhausted) return std::nullopt;
  }
}

Choice choose_step(const RelationCase& known, Allowance& allowance) {
  const bool is_plane = known.core().dimension == 2;
  Survey survey(known);
  if (const auto pair = survey.coincidence()) return relation::Coincidence{*pair};
  if (known.clashes()) return relation::Clash{};
  if (Choice step = is_plane ? equal_four_cycle(survey) : std::nullopt) return step;
  survey.derive_lengths();
  if (Choice step = vanishing_length(survey)) return step;
  if (Choice step = is_plane ? in_the_plane(survey) : in_any_space(survey)) return step;
  return by_intervals(survey, allowance);
}

bool close(const RelationCase& known, RelationProof& proof, Allowance& allowance) {
  Choice step = choose_step(known, allowance);
  if (!step) return false;
  if (std::holds_alternative<relation::Search>(proof.steps.emplace_back(std::move(*step)))) return true;
  const std::vector<RelationCase> cases = known.split(proof.steps.back());
  return std::ranges::all_of(cases, [&](const RelationCase& next) { return close(next, proof, allowance); });
}

}  // namespace

std::optional<RelationProof> find_relation_proof(const Core& core, Allowance& allowance) {
  // The checker repeats a part of this arithmetic, so a proof that is found well within its limit passes.
  Allowance limit(RelationProof::most_work / 2, allowance.context());
  const SurdMeter meter([&](std::size_t effort) { limit.spend(effort), allowance.spend(effort); });
  try {
    RelationProof proof;
    if (close(RelationCase(core, allowance.context()), proof, allowance)) return proof;
    return std::nullopt;
  } catch (const std::domain_error&) {  // The numbers have outgrown the limits of a proof.
    return std::nullopt;
  }
}

}  // namespace edmc::distinct
