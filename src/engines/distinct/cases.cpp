// Chooses the steps of a RelationProof; the checker's own rules apply them. A step loses no knowledge, so none is ever
// taken back. Cheap steps, and those that leave few cases open, go first.
#include "engines/distinct/cases.hpp"

#include <algorithm>
#include <stdexcept>

#include "engines/distinct/hinges.hpp"
#include "engines/distinct/plane.hpp"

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
  const std::size_t points = survey.points();
  if (2 * survey.pairs().size() == points * (points - 1)) return std::nullopt;  // One rigid body, which fits.
  return find_squares(survey.known(), find_polygons(survey.independent_sides()));
}

Choice choose_step(const RelationCase& known) {
  const bool is_plane = known.core().dimension == 2;
  Survey survey(known);
  if (const auto pair = survey.coincidence()) return relation::Coincidence{*pair};
  if (known.clashes()) return relation::Clash{};
  if (Choice step = is_plane ? equal_four_cycle(survey) : std::nullopt) return step;
  survey.derive_lengths();
  if (Choice step = vanishing_length(survey)) return step;
  return is_plane ? in_the_plane(survey) : in_any_space(survey);
}

bool close(const RelationCase& known, RelationProof& proof) {
  Choice step = choose_step(known);
  if (!step) return false;
  const std::vector<RelationCase> cases = known.split(proof.steps.emplace_back(std::move(*step)));
  return std::ranges::all_of(cases, [&](const RelationCase& next) { return close(next, proof); });
}

}  // namespace

std::optional<RelationProof> find_relation_proof(const Core& core, Allowance& allowance) {
  // The checker repeats a part of this arithmetic, so a proof that is found well within its limit passes.
  Allowance limit(RelationProof::most_work / 2, allowance.context());
  const SurdMeter meter([&](std::size_t effort) { limit.spend(effort), allowance.spend(effort); });
  try {
    RelationProof proof;
    if (close(RelationCase(core), proof)) return proof;
    return std::nullopt;
  } catch (const std::domain_error&) {  // The numbers have outgrown the limits of a proof.
    return std::nullopt;
  }
}

}  // namespace edmc::distinct
