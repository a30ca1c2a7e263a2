#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>

#include "solve/decision.hpp"

namespace edmc {

class ReducedRace;
class WholeLayout;

/// Decides constraints in turns of doubling length. A certified decision has passed the checker.
class Decider {
 public:
  /// The constraints and the context have to outlive it, and no two edges on a pair may contradict each other.
  Decider(const Constraints& constraints, Strategy strategy, const Context& context);
  ~Decider();

  /// Takes turns until one would be longer than `longest_turn`, or there is an obstacle. Throws Stopped.
  [[nodiscard]] std::optional<Decision> run(Work longest_turn);
  /// What is left to say once time has run out.
  [[nodiscard]] std::optional<Decision> solvers_word();

  /// Why more turns will not help, as a sentence; else empty.
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }
  /// What is undecided, such as "a core of 20 points".
  [[nodiscard]] std::string describe_open() const;
  /// The length of the latest turn, and roughly all that has been spent.
  [[nodiscard]] Work turn() const { return std::max(next_turn_ / 2, first_turn); }
  [[nodiscard]] Work spent() const;
  /// Null unless a layout of the whole was tried.
  [[nodiscard]] const WholeLayout* whole_layout() const { return whole_.get(); }
  /// The nearest that it has come.
  [[nodiscard]] std::optional<Points> best_layout() const;

 private:
  WholeLayout& whole();
  std::optional<Decision> take_turn(Work work);
  std::optional<Decision> rounded_turn(Work work);
  std::optional<Decision> reduced_turn(Work work);
  std::optional<Decision> refute_suspects(Work work);

  const Constraints& constraints_;
  Strategy strategy_;
  const Context& context_;
  bool is_rounded_ = true;  // No distance of the problem is exact.
  std::unique_ptr<WholeLayout> whole_;
  std::unique_ptr<ReducedRace> reduced_;
  bool compared_exactly_ = false;
  bool was_rejected_ = false;
  Work next_turn_ = first_turn;
  std::string obstacle_;
};

/// A short try at some of the constraints: those of `core`, whose point k is points[k] in the decision.
struct Trial {
  std::optional<Decision> decision;
  Work spent = 0;
};
[[nodiscard]] Trial try_part(Core core, std::span<const Index> points, const Strategy& strategy, Work longest_turn,
                             const Context& context);

}  // namespace edmc
