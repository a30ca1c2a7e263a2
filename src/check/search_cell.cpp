#include "check/search_cell.hpp"

#include <cmath>

#include "check/rejection.hpp"

namespace edmc::check {

const Stage& stage_before(const Stage& last, std::size_t number) {
  const Stage* stage = &last;
  while (stage->number > number) stage = stage->previous.get();
  return *stage;
}

Vector updated(Vector forms, const Stage& from, const Stage& last) {
  for (const Stage* stage = &last;; stage = stage->previous.get()) {
    for (const Affine& zero : stage->zeros) {
      for (Affine& form : forms) form.reduce_by(zero);
    }
    if (stage == &from) return forms;
  }
}

Cell::Cell(const Plan& plan, const Context& context)
    : plan_(&plan), context_(&context), bounds_(plan.variable(plan.steps.size(), 0)), sides_(plan.steps.size()) {
  for (std::size_t k = 0; k < plan.steps.size(); ++k) {
    const Plan::Step& step = plan.steps[k];
    if (step.kind == Plan::Kind::flat) continue;
    for (std::size_t j = 0; j < step.support.size(); ++j) bounds_[plan.variable(k, j)] = step.support[j].squared;
    bounds_[plan.variable(k, step.support.size())] = {0, Interval::everything().upper};
  }
}

Vector Cell::position(std::size_t step) const {
  const Stage& placed = stage_before(*last_, 2 * step + 1);
  return updated(placed.position, placed, *last_);
}

std::vector<Interval> Cell::box() const {
  std::vector<Interval> sides;
  for (std::size_t step = 0; step < sides_.size(); ++step) {
    context_->check();
    for (const Affine& coordinate : position(step)) sides.push_back(coordinate.range());
  }
  return sides;
}

void Cell::go_back_to(std::size_t stage) {
  if (status_ == Status::empty || stages() < stage) return;
  while (stages() > stage) last_ = last_->previous;
  status_ = Status::open;
}

void Cell::narrow() {
  std::size_t restart = stages() + 1;
  for (const Stage* stage = last(); stage != nullptr; stage = stage->previous.get()) {
    if (stage->variables.empty()) continue;
    context_->check();
    std::size_t variable = plan_->variable(stage->number / 2, 0);
    const Vector forms = updated(stage->variables, *stage, *last_);
    for (std::size_t j = 0; j < forms.size(); ++j) {
      Interval& bounds = bounds_[variable + j];
      const double before = bounds.width();
      bounds = meet(bounds, forms[j].range());
      if (bounds.lower > bounds.upper) status_ = Status::empty;
      if (bounds.width() < 0.75 * before && j < plan_->steps[stage->number / 2].support.size()) restart = stage->number;
    }
  }
  go_back_to(restart);
}

Cell Cell::branch() {
  load_ += 3 * bounds_.size() + 16;
  require(load_ <= most_load, "a search is too deep");
  return *this;
}

// Any cut that is a number will do. Squared distances are cut at the middle of their roots.
Cell Cell::split(std::size_t variable) {
  require(variable < bounds_.size(), "a search splits a variable that it does not have");
  const std::size_t step = plan_->step_of(variable);
  const Interval bounds = bounds_[variable];
  const double root = std::sqrt(bounds.lower) / 2 + std::sqrt(bounds.upper) / 2;
  const double cut = sides_[step] == Side::free ? bounds.middle() : root * root;
  require(bounds.lower < cut && cut < bounds.upper, "a search splits a variable that cannot be split");
  go_back_to(2 * step);
  Cell second = branch();
  bounds_[variable].upper = second.bounds_[variable].lower = cut;
  return second;
}

Cell Cell::mirror() {
  const std::size_t step = stages() / 2;
  require(stages() % 2 == 1 && plan_->steps[step].kind == Plan::Kind::mirror && sides_[step] == Side::either,
          "a search mirrors a point that has no choice");
  Cell second = branch();
  sides_[step] = Side::above;
  second.sides_[step] = Side::below;
  return second;
}

void Cell::set_free(std::size_t step) {
  require(step > 0 && step < sides_.size() && plan_->steps[step].kind != Plan::Kind::flat,
          "a search frees a point that cannot swing");
  go_back_to(2 * step);
  sides_[step] = Side::free;
  const Plan::Step& plan = plan_->steps[step];
  const double reach = sqrt(plan.support[0].squared).upper;
  const std::size_t first = plan_->variable(step, 0), count = plan.support.size();
  for (std::size_t j = 0; j < count; ++j) bounds_[first + j] = {-reach, reach};
  // All earlier points are at 0 on the axis that a frame step opens.
  if (plan.kind == Plan::Kind::frame) bounds_[first + count - 1].lower = 0;
}

}  // namespace edmc::check
