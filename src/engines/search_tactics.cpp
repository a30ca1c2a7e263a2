#include "engines/search_tactics.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "check/rejection.hpp"

namespace edmc {
namespace {

using check::Cell;
using check::Move;
using check::Plan;
using check::Stage;

double radius_of(const check::Vector& vector) {
  double radius = 0;
  for (const check::Affine& entry : vector)
    radius = std::max(radius, std::min(entry.radius(), entry.range().width() / 2));
  return radius;
}

double reach_of(const Plan::Step& step) {
  double squared = 0;
  for (const Plan::Tie& tie : step.support) squared = std::max(squared, tie.is_bar ? tie.squared.upper : 0);
  return std::max(std::sqrt(squared), 1e-6);
}

class Descent {
 public:
  Descent(Cell& cell, const Tactics& tactics, Trail& trail)
      : cell_(cell), plan_(cell.plan()), tactics_(tactics), trail_(trail) {}

  Landing run(Work limit) {
    while (!second_) {
      if (cell_.status() == Cell::Status::empty) {
        trail_.moves += static_cast<char>(Move::refuted);
        return {.is_leaf = true};
      }
      if (trail_.work > static_cast<double>(limit)) {
        write_advances();
        return {};
      }
      // Stopping at half the limit leaves room for any one move.
      if (cell_.load() > Cell::most_load / 2 || !move()) {
        write(Move::kept, 0);
        return {.is_leaf = true};
      }
    }
    return {std::move(second_)};
  }

 private:
  struct Choice {
    std::size_t variable = 0;
    double score = 0;
    /// The scores of the narrow bars together.
    double noise = 0;
  };

  [[nodiscard]] std::size_t now() const { return cell_.stages() / 2; }

  // Returns whether there was a move that helps.
  bool move() {
    constexpr double finest = 0x1p-40, finest_when_complete = 0x1p-27;
    if (cell_.status() == Cell::Status::complete) {
      if (!trail_.deepest || trail_.deepest->load() < cell_.load()) trail_.deepest = cell_;
      return sharpen(finest_when_complete);
    }
    const Plan::Step& step = plan_.steps[now()];
    if (cell_.status() == Cell::Status::blocked) {
      if (support_blur() <= tactics_.patience * reach_of(step) || !sharpen(finest)) make(Move::set_free, now());
      return true;
    }
    if (cell_.stages() % 2 == 1 && step.kind == Plan::Kind::mirror && cell_.side(now()) == Cell::Side::either) {
      const Stage& aimed = *cell_.last();
      const double reach = reach_of(step), blur = radius_of(aimed.position) + radius_of(aimed.lift);
      if (blur > tactics_.blur * reach) {
        if (support_blur() < 1e-4 * reach || !sharpen(finest)) make(Move::set_free, now());
        return true;
      }
      if (sides_differ(aimed, reach)) {
        make(Move::mirror, 0);
        return true;
      }
    }
    advance();
    return true;
  }

  // A height that is 0 to within rounding is not worth a branch.
  static bool sides_differ(const Stage& aimed, double reach) {
    return std::ranges::any_of(aimed.lift, [&](const check::Affine& entry) {
      return entry.range().excludes_zero() || entry.range().magnitude() > 1e-6 * reach;
    });
  }

  [[nodiscard]] double support_blur() const {
    const std::vector<Plan::Tie>& support = plan_.steps[now()].support;
    double blur = 0;
    for (std::size_t j = 0; j < support.size(); ++j) {
      blur = std::max(blur, radius_of(cell_.position(support[j].to)));
      if (cell_.status() != Cell::Status::blocked) blur = std::max(blur, length_width(plan_.variable(now(), j)));
    }
    return blur;
  }

  [[nodiscard]] double length_width(std::size_t variable) const {
    const Interval bounds = cell_.bounds(variable);
    if (cell_.side(plan_.step_of(variable)) == Cell::Side::free) return bounds.width();
    return std::sqrt(bounds.upper) - std::sqrt(std::max(bounds.lower, 0.0));
  }

  // For each symbol, how far it moves the points together.
  [[nodiscard]] std::vector<double> influences() const {
    std::vector<double> sums(cell_.last()->symbols);
    for (const Stage* stage = cell_.last(); stage != nullptr; stage = stage->previous.get()) {
      if (stage->number % 2 == 0 && stage != cell_.last()) continue;
      for (const check::Vector* vector : {&stage->position, &stage->lift}) {
        for (const check::Affine& entry : *vector) {
          const std::size_t count = std::min(sums.size(), entry.terms().size());
          for (std::size_t k = 0; k < count; ++k) sums[k] += std::abs(entry.terms()[k]);
        }
      }
    }
    return sums;
  }

  // The distance or offset that moves the points most, of those that are wider than `finest`.
  [[nodiscard]] Choice choose_variable(double finest) const {
    const std::vector<double> influence = influences();
    const bool keeps = tactics_.keep_clusters && cell_.status() == Cell::Status::complete;
    Choice best;
    for (const Stage* stage = cell_.last(); stage != nullptr; stage = stage->previous.get()) {
      const std::size_t step = stage->number / 2;
      const std::vector<Plan::Tie>& support = plan_.steps[step].support;
      for (std::size_t j = 0; j < std::min(stage->variables.size(), support.size()); ++j) {
        const auto terms = stage->variables[j].terms();
        const auto symbol = std::ranges::max_element(terms);
        const double width = length_width(plan_.variable(step, j));
        const double score = width + (symbol == terms.end() ? 0 : influence[symbol - terms.begin()]);
        if (keeps && cell_.side(step) != Cell::Side::free && sqrt(support[j].squared).width() < 2 * narrow_bar) {
          best.noise += score;
        } else if (width > finest && score > best.score) {
          best.variable = plan_.variable(step, j), best.score = score;
        }
      }
    }
    return best;
  }

  // Near its mirror plane, a point moves by the root of any change, so that it is cheaper to split its height.
  [[nodiscard]] std::size_t fold_or(std::size_t variable) const {
    double blur = 0, widest = 0;
    std::size_t fold = 0;
    for (const Stage* stage = cell_.last(); stage != nullptr; stage = stage->previous.get()) {
      const double foot = radius_of(stage->position);
      blur = std::max(blur, foot);
      if (stage->lift.empty()) continue;
      const std::size_t step = stage->number / 2, height = plan_.variable(step, plan_.steps[step].support.size());
      const double width = length_width(height);
      if (width > std::max({4 * foot, widest, 2e-5})) widest = width, fold = height;
    }
    return widest > std::max(blur / 5, length_width(variable)) ? fold : variable;
  }

  // Narrows, and splits unless that was enough. Returns whether either helped.
  bool sharpen(double finest) {
    const Choice choice = choose_variable(finest);
    const bool can_split = choice.score > choice.noise;
    const std::size_t variable = fold_or(choice.variable);
    const double before = length_width(variable);
    const std::size_t stages = cell_.stages();
    trail_.work += 0.3 + 0.002 * static_cast<double>(stages * plan_.axes * cell_.last()->symbols);
    if (count_zeros() > 0) make(Move::narrow, 0);
    if (cell_.status() == Cell::Status::empty) return true;
    const bool narrowed = cell_.stages() < stages;
    if (!can_split) return narrowed;
    // Narrowing may have left too little to cut.
    const double after = length_width(variable);
    if (after > before / 2 || (!narrowed && after > finest / 2)) make(Move::split, variable);
    return true;
  }

  [[nodiscard]] std::size_t count_zeros() const {
    std::size_t zeros = 0;
    for (const Stage* stage = cell_.last(); stage != nullptr; stage = stage->previous.get())
      zeros += stage->zeros.size();
    return zeros;
  }

  // The work is a count of operations on forms, each of which takes longer with more symbols.
  void advance() {
    const Plan::Step& step = plan_.steps[now()];
    const auto axes = static_cast<double>(plan_.axes), zeros = static_cast<double>(count_zeros());
    const double operations =
        cell_.stages() % 2 == 0
            ? axes * axes * (4 + axes / 3 + zeros / 3) + std::ldexp(axes, static_cast<int>(plan_.axes) - 1)
            : axes * (2 + static_cast<double>(step.closing.size()) * (4 + zeros / 2));
    trail_.work += operations * (0.11 + 0.003 * static_cast<double>(cell_.last() ? cell_.last()->symbols : 0));
    cell_.advance();
    ++advances_;
    trail_.furthest = std::max(trail_.furthest, cell_.stages());
  }

  void write_advances() {
    if (advances_ > 0) write(Move::advance, std::exchange(advances_, 0) - 1);
  }

  void write(Move move, std::size_t number) {
    write_advances();
    trail_.moves += static_cast<char>(move);
    if (number > 0) trail_.moves += std::to_string(number);
  }

  void make(Move move, std::size_t number) {
    write(move, number);
    second_ = check::make_move(cell_, move, number);
  }

  Cell& cell_;
  const Plan& plan_;
  const Tactics& tactics_;
  Trail& trail_;
  std::size_t advances_ = 0;
  std::optional<Cell> second_;
};

}  // namespace

Landing descend(Cell& cell, const Tactics& tactics, Trail& trail, Work limit) {
  try {
    return Descent(cell, tactics, trail).run(limit);
  } catch (const check::Rejection&) {
    return {.is_leaf = true};  // A variable had no double left inside it to cut at.
  }
}

}  // namespace edmc
