#include "solve/named_methods.hpp"

#include "engines/existence.hpp"
#include "engines/formula.hpp"
#include "engines/proves.hpp"
#include "graph/graph.hpp"
#include "reduce/irrelevant.hpp"
#include "reduce/reduction.hpp"

namespace edmc {
namespace {

/// A placement near the solver's model. Its rational values make cliques, which leaves only the irrational part.
std::optional<Placement> placement_near(const Core& core, const Points& model, std::span<const Brace> values,
                                        const Context& context) {
  const Constraints with_values(braced(core, values));
  Reduction reduction(with_values, {}, context);
  if (reduction.conflict()) return std::nullopt;
  std::vector<Piece> solutions;
  for (std::size_t k = 0; k < reduction.core_count(); ++k) {
    const std::vector<Index>& points = reduction.core_points(k);
    Points near(points.size(), model.dimension());
    for (std::size_t slot = 0; slot < points.size(); ++slot) std::ranges::copy(model[points[slot]], near[slot].begin());
    std::optional<Piece> piece = Existence(reduction.core(k), {}, context).prove(std::move(near), 500'000);
    if (!piece) return std::nullopt;
    solutions.push_back(std::move(*piece));
  }
  Placement placement = reduction.lift(std::move(solutions));
  placement.braces.insert(placement.braces.end(), values.begin(), values.end());
  return placement;
}

Decision decision_of(const Constraints& constraints, const Core& core, FormulaAnswer answer, std::string_view method,
                     const Context& context) {
  if (answer.verdict == Verdict::no) {
    Decision decision{conflict_of(answer.contradiction.value_or(all_bars_of(core))), method};
    decision.certified = answer.contradiction && passes_check(constraints, decision, context);
    return decision;
  }
  try {
    if (std::optional<Placement> placement = placement_near(core, answer.points, answer.rational_values, context)) {
      if (Decision decision{std::move(*placement), method}; passes_check(constraints, decision, context))
        return decision;
    }
  } catch (const Stopped&) {
    // The solver's word stands.
  }
  return {Placement{{}, {float_piece(answer.points)}}, method, false};
}

}  // namespace

std::optional<Decision> decide_by_formula(const Constraints& constraints, Method method, const std::string& solver,
                                          std::string& obstacle, const Context& context) {
  const Core core = constraints.core_of(first_vertices(constraints.points()));
  context.describe("waiting for the SMT solver");
  FormulaRun run(core, method, solver, context);
  std::optional<FormulaAnswer> answer;
  while (!answer) answer = run.wait(1);
  if (answer->verdict == Verdict::unknown) return obstacle = answer->reason, std::nullopt;
  return decision_of(constraints, core, std::move(*answer),
                     method == Method::basis ? "basis formula" : "fill-in formula", context);
}

std::optional<Decision> decide_compressed(const Constraints& constraints, Rule rule, const CliqueCover& cover,
                                          const std::function<std::optional<Decision>(const Constraints&)>& decide,
                                          const Context& context) {
  Kernel kernel = remove_irrelevant_points(constraints, rule, cover, context);
  std::optional<Decision> decision;
  if (kernel.misfit) {
    decision = {conflict_of(clique_contradiction(kernel.misfit->points)), "clique"};
  } else {
    decision = decide(Constraints(constraints.core_of(kernel.kept)));
    if (!decision) return std::nullopt;
    rename_points(*decision, kernel.kept);
    decision->one_shape = false;
  }
  if (auto* placement = std::get_if<Placement>(&decision->evidence)) {
    std::ranges::move(kernel.pieces, std::back_inserter(placement->pieces));
  }
  if (decision->certified) check_decision(constraints, *decision, context);
  return decision;
}

}  // namespace edmc
