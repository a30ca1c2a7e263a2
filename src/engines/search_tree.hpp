#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/search.hpp"
#include "engines/search_tactics.hpp"
#include "model/core.hpp"
#include "model/random.hpp"

namespace edmc {

/// Bounds on the coordinates of a complete cell, one row for each step of its plan.
using Box = std::vector<Interval>;

/// A search tree that grows in rounds. What a round does depends on counted work alone, not on the threads.
class SearchTree {
 public:
  struct Round {
    Work work = 0;
    /// The complete leaves that are not refuted.
    std::vector<Box> kept;
    /// The smallest complete cell that was seen.
    std::optional<Box> sample;
  };

  /// The context has to outlive the tree.
  SearchTree(const Core& core, std::vector<PlanStep> steps, Tactics tactics, const Context& context);
  SearchTree(const SearchTree&) = delete;
  SearchTree& operator=(const SearchTree&) = delete;

  /// Grows by about `work`, or by less where the tree has few open cells.
  Round grow(Work work);
  /// The work of the whole tree, judged from a random sample of `width` cells of each kind and depth. Gives up, with a
  /// result above `limit`, once that is passed or `budget` is used. The work of judging is taken from the budget.
  [[nodiscard]] double estimate(std::size_t width, double limit, Work& budget, Random random) const;

  [[nodiscard]] bool finished() const { return parts_.size() == 1 && !parts_[0].cell; }
  /// A cell has lately got further than any before, so that a solution may be near, and one thread is after it.
  [[nodiscard]] bool diving() const;
  /// The tree or one of its cells has outgrown the memory that it may take.
  [[nodiscard]] bool overgrown() const { return overgrown_; }
  [[nodiscard]] const check::Plan& plan() const { return plan_; }
  /// Once the tree is finished.
  [[nodiscard]] SearchProof take_proof() { return {std::move(steps_), std::move(parts_[0].moves)}; }

 private:
  /// The tree in preorder is a series of parts: some moves, and then a cell whose subtree is still to come.
  struct Part {
    std::string moves;
    std::optional<check::Cell> cell;
  };
  struct Shoot;

  [[nodiscard]] std::vector<std::size_t> choose_parts(std::size_t count) const;
  void explore(Shoot& shoot, Work work) const;

  const Context& context_;
  std::vector<PlanStep> steps_;
  check::Plan plan_;
  Tactics tactics_;
  std::vector<Part> parts_;
  std::size_t furthest_ = 0;
  Work since_furthest_ = 0;
  bool overgrown_ = false;
};

/// The middle of a box, with the rows in the order of the core's points, still in the plan's unit.
[[nodiscard]] Points middle_of(const Box& box, const check::Plan& plan);
/// A layout in the plan's unit and axes, in the core's own.
[[nodiscard]] Points in_units_of(const Core& core, const check::Plan& plan, const Points& layout);

}  // namespace edmc
