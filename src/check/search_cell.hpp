#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "check/search_affine.hpp"
#include "check/search_plan.hpp"
#include "model/context.hpp"

namespace edmc::check {

using Vector = std::vector<Affine>;

/// What one half of a step found. Stage 2k aims the point of step k, and stage 2k + 1 places it and tests its bars.
/// A finished stage never changes, so cells share their earlier ones.
struct Stage {
  std::shared_ptr<const Stage> previous;
  std::size_t number = 0;
  /// The noise symbols in use, here and before.
  std::size_t symbols = 0;
  /// After aiming, the point is at position + lift or position - lift. After placing, it is at position.
  Vector position, lift;
  /// After aiming: the variables of the step.
  Vector variables;
  /// Forms of the number 0, from the constraints that were tested here.
  Vector zeros;
};

/// A set of solutions of a core, in the frame of a plan: those that are on given sides of their supports and whose
/// variables are within given bounds. Variable j of a step is the squared distance from its point to support j, and
/// the next after those is its squared height. Those of a free step are its offset from its first support.
///
/// For each solution in the cell, there are values of the noise symbols for which all forms in all stages hold.
class Cell {
 public:
  enum class Side : std::uint8_t { either, above, below, free };
  enum class Status : std::uint8_t {
    open,
    /// The support of the next point may be degenerate.
    blocked,
    /// All points are placed.
    complete,
    /// It is proved that the cell holds no solution.
    empty
  };

  /// A bound on load(), which is a bound on the memory of a depth-first walk.
  static constexpr std::size_t most_load = std::size_t{1} << 25;

  /// All solutions. The plan and the context have to outlive the cell.
  Cell(const Plan& plan, const Context& context);

  /// Evaluates the next stage of an open cell. Throws Stopped.
  void advance();
  /// Narrows the bounds of the variables, and goes back to the first step where that gained much, if there is one.
  void narrow();
  /// These two cut the cell in two: it becomes the first part, and they return the second. They throw Rejection.
  [[nodiscard]] Cell split(std::size_t variable);
  [[nodiscard]] Cell mirror();
  /// Makes the coordinates of a step its variables, so that it needs no support. Throws Rejection.
  void set_free(std::size_t step);

  [[nodiscard]] const Plan& plan() const { return *plan_; }
  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] Side side(std::size_t step) const { return sides_[step]; }
  [[nodiscard]] Interval bounds(std::size_t variable) const { return bounds_[variable]; }
  /// The number of stages that are evaluated, and the last of them.
  [[nodiscard]] std::size_t stages() const { return last_ ? last_->number + 1 : 0; }
  [[nodiscard]] const Stage* last() const { return last_.get(); }
  /// About how many numbers were stored on the way from the root.
  [[nodiscard]] std::size_t load() const { return load_; }
  /// The position of a placed point, given all that is known by now.
  [[nodiscard]] Vector position(std::size_t step) const;
  /// Bounds on the coordinates of a complete cell, one row for each step.
  [[nodiscard]] std::vector<Interval> box() const;

 private:
  class Evaluator;
  void go_back_to(std::size_t stage);
  [[nodiscard]] Cell branch();

  const Plan* plan_;
  const Context* context_;
  std::shared_ptr<const Stage> last_;
  std::vector<Interval> bounds_;
  std::vector<Side> sides_;
  std::size_t load_ = 0;
  Status status_ = Status::open;
};

/// Stage `number`, which is `last` or before it.
[[nodiscard]] const Stage& stage_before(const Stage& last, std::size_t number);
/// Forms of stage `from`, reduced by the zeros that were found from there to `last`.
[[nodiscard]] Vector updated(Vector forms, const Stage& from, const Stage& last);

}  // namespace edmc::check
