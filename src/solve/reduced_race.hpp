#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "reduce/reduction.hpp"
#include "solve/core_race.hpp"

namespace edmc {

/// Reduces the constraints, and gives the cores that are left turns until one is refuted or all are solved.
class ReducedRace {
 public:
  /// The arguments have to outlive the race.
  ReducedRace(const Constraints& constraints, const Strategy& strategy, bool compares_exactly, const Context& context);

  /// The decision is not checked, and uses up the race.
  [[nodiscard]] std::optional<Decision> advance(Work work);
  /// The decision that the SMT solver's word gives, if it gives one. Uses up the race.
  [[nodiscard]] std::optional<Decision> solvers_word();
  /// As in CoreRace, once it holds for all open cores.
  [[nodiscard]] std::string obstacle() const;
  [[nodiscard]] std::string describe_open_cores() const;
  [[nodiscard]] Work reduction_work() const { return reduction_.work(); }

 private:
  /// Returns the decision, if the answer settles the whole.
  std::optional<Decision> take(std::size_t core, CoreAnswer answer);
  Decision all_solved();

  const Strategy& strategy_;
  const Context& context_;
  Reduction reduction_;
  std::vector<std::size_t> open_;                 // Smallest first.
  std::vector<std::unique_ptr<CoreRace>> races_;  // For each core that is open and begun.
  std::vector<Piece> solutions_;
  std::string_view method_ = "lateration";
  bool certified_ = true;
};

}  // namespace edmc
