#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "check/rejection.hpp"
#include "model/constraints.hpp"
#include "model/context.hpp"
#include "reduce/work_graph.hpp"

namespace edmc {

/// An answer with its evidence.
struct Decision {
  std::variant<Placement, Conflict> evidence;
  std::string_view method;
  /// If not, the evidence only gives coordinates or names pairs, and the checker would reject it.
  bool certified = true;
  /// Whether the evidence for `yes` also shows that there is only one shape.
  bool one_shape = false;

  [[nodiscard]] bool is_yes() const { return std::holds_alternative<Placement>(evidence); }
};

struct Strategy {
  /// Empty: no formula is tried.
  std::string smt_solver;
  /// Only a `no` is wanted: a floating-point solution ends the search with an uncertified `yes` and no evidence.
  bool refute_only = false;
  /// As in ReduceOptions.
  bool cliques_first = false;
};

/// What the engines get at their first turn. Each turn doubles it.
constexpr Work first_turn = 2000;
/// With intervals no engine is complete in practice, so a run with no time limit ends after this turn.
constexpr Work last_rounded_turn = 2048 * first_turn;
/// Turns grow no further.
constexpr Work longest_possible_turn = Work{1} << 40;

/// For a first search for a layout, which takes all that it is given if there is none: a few distances need little.
[[nodiscard]] inline Work brief_search(const Constraints& constraints, Work most) {
  return std::min(most, 100 * static_cast<Work>(constraints.size()));
}

/// The conflict that a contradiction among the constraints themselves is.
[[nodiscard]] Conflict conflict_of(Contradiction contradiction);
/// All bars of a core, with no argument.
[[nodiscard]] Contradiction all_bars_of(const Core& core);

/// Replaces each point k by points[k].
void rename_points(Refutation& refutation, std::span<const Index> points);
void rename_points(Decision& decision, std::span<const Index> points);

/// Throws check::Rejection unless the evidence holds.
void check_decision(const Constraints& constraints, const Decision& decision, const Context& context);
/// The same, as a yes or no.
[[nodiscard]] bool passes_check(const Constraints& constraints, const Decision& decision, const Context& context);
/// A rejection, as the reason for an `unknown`.
[[nodiscard]] std::string obstacle_of(const check::Rejection& rejection);

}  // namespace edmc
