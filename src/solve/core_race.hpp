#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "solve/decision.hpp"

namespace edmc {

/// No shorter turn starts the SMT solver.
constexpr Work earliest_formula_turn = 16 * first_turn;

struct CoreAnswer {
  std::variant<Piece, Contradiction> evidence;
  std::string_view method;
  bool certified = true;
};

/// All engines at work on one connected core, by turns.
class CoreRace {
 public:
  /// The strategy and the context have to outlive the race.
  CoreRace(Core core, const Strategy& strategy, const Context& context);
  ~CoreRace();

  /// Gives each engine a turn of about `work`. Only a race that `may_spawn` starts the SMT solver.
  [[nodiscard]] std::optional<CoreAnswer> advance(Work work, bool may_spawn);

  /// The SMT solver's answer, where it has no certificate. The race goes on for a few turns, in the hope of one.
  [[nodiscard]] const std::optional<CoreAnswer>& solvers_word() const;
  [[nodiscard]] bool has_running_solver() const;
  /// Once the engines that could decide any core have ended with no answer: why, as a sentence. Else empty.
  [[nodiscard]] std::string obstacle() const;

 private:
  class Engines;
  std::unique_ptr<Engines> engines_;
};

}  // namespace edmc
