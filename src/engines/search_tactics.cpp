#include "engines/search_tactics.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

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

  static bool sides_differ(const Stage& aimed, double reach) {
    return std::ranges::any_of(aimed.lift, [&](const check::Affine& entry) {
      return entry.range().excludes_zero() ||
             entry.range().magnitude() > std::max(1e-6 * reach, 0 * radius_of(aimed.position));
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
    if (cell_.side(variable / plan_.variable(1, 0)) == Cell::Side::free) return bounds.width();
    return std::sqrt(bounds.upper) - std::sqrt(std::max(bounds.lower, 0.0));
  }

  // The variable that moves the points most, of those that are wider than `finest`.
  [[nodiscard]] Choice choose_variable(double finest) const {
    std::vector<double> influence(cell_.last()->symbols + 4);
    double weight = 1;
    for (const Stage* stage = cell_.last(); stage != nullptr; stage = stage->previous.get()) {
      if (stage->number % 2 == 0 && stage != cell_.last()) continue;
      for (const check::Vector* vector : {&stage->position, &stage->lift}) {
        for (const check::Affine& entry : *vector) {
          for (std::size_t k = 0; k < entry.terms().size(); ++k) influence[k] += weight * std::abs(entry.terms()[k]);
        }
      }
      weight *= 1;
    }
    Choice best;
    for (const Stage* stage = cell_.last(); stage != nullptr; stage = stage->previous.get()) {
      const std::size_t step = stage->number / 2;
      for (std::size_t j = 0; j < std::min(stage->variables.size(), plan_.steps[step].support.size()); ++j) {
        const std::size_t variable = plan_.variable(step, j);
        const auto terms = stage->variables[j].terms();
        const auto symbol = std::ranges::max_element(terms);
        const double width = length_width(variable);
        const double score = 1 * width + (symbol == terms.end() ? 0 : influence[symbol - terms.begin()]);
        if (tactics_.keep_clusters && cell_.side(step) != Cell::Side::free &&
            sqrt(plan_.steps[step].support[j].squared).width() < 1.0 / 32 && cell_.status() == Cell::Status::complete) {
          best.noise += score;
        } else if (width > finest && score > best.score) {
          best.variable = variable, best.score = score;
        }
      }
    }
    double widest = 0, fold = 0;
    std::size_t height = 0;
    for (const Stage* stage = cell_.last(); stage != nullptr; stage = stage->previous.get()) {
      const std::size_t step = stage->number / 2;
      const double foot = radius_of(stage->position);
      widest = std::max(widest, foot);
      if (stage->lift.empty()) continue;
      const std::size_t variable = plan_.variable(step, plan_.steps[step].support.size());
      const double width = length_width(variable) / 2;
      if (width > 2 * foot && width > fold && width > 1e-5) fold = width, height = variable;
    }
    if (fold > 0.1 * widest && fold > 0.5 * length_width(best.variable) && best.score > best.noise)
      best.variable = height;
    return best;
  }

  // Narrows, and splits unless that was enough. Returns whether either helped.
  bool sharpen(double finest) {
    const Choice choice = choose_variable(finest);
    const bool can_split = choice.score > choice.noise;
    const double before = length_width(choice.variable);
    const std::size_t stages = cell_.stages();
    trail_.work += 0.3 + 0.002 * static_cast<double>(stages * plan_.axes * cell_.last()->symbols);
    if (count_zeros() > 0) make(Move::narrow, 0);
    if (cell_.status() == Cell::Status::empty) return true;
    const bool narrowed = cell_.stages() < stages;
    if (!can_split) return narrowed;
    if (!narrowed || length_width(choice.variable) > 0.5 * before) make(Move::split, choice.variable);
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
  return Descent(cell, tactics, trail).run(limit);
}

}  // namespace edmc
