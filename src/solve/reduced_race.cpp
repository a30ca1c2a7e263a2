#include "solve/reduced_race.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace edmc {

ReducedRace::ReducedRace(const Constraints& constraints, const Strategy& strategy, bool compares_exactly,
                         const Context& context)
    : strategy_(strategy),
      context_(context),
      reduction_(constraints, {compares_exactly, strategy.cliques_first}, context),
      races_(reduction_.core_count()),
      solutions_(reduction_.core_count()) {
  for (std::size_t core = 0; core < reduction_.core_count(); ++core) open_.push_back(core);
  std::ranges::stable_sort(open_, {}, [&](std::size_t core) { return reduction_.core(core).points; });
}

std::optional<Decision> ReducedRace::take(std::size_t core, CoreAnswer answer) {
  races_[core].reset();
  if (auto* contradiction = std::get_if<Contradiction>(&answer.evidence)) {
    return Decision{reduction_.lift(core, std::move(*contradiction)), answer.method, answer.certified};
  }
  solutions_[core] = std::move(std::get<Piece>(answer.evidence));
  if (certified_) method_ = answer.method, certified_ = answer.certified;
  return std::nullopt;
}

Decision ReducedRace::all_solved() {
  if (strategy_.refute_only) return {Placement{}, method_, false};
  return {reduction_.lift(std::move(solutions_)), method_, certified_, reduction_.is_one_body()};
}

std::optional<Decision> ReducedRace::advance(Work work) {
  if (std::optional<Conflict>& conflict = reduction_.conflict()) {
    const std::string_view method = conflict->refutation.forced.empty() ? "clique" : "lateration";
    return Decision{std::move(*conflict), method};
  }
  unsigned solvers = 0;
  for (const std::size_t core : open_) {
    if (!races_[core]) races_[core] = std::make_unique<CoreRace>(reduction_.core(core), strategy_, context_);
    if (std::optional<CoreAnswer> answer = races_[core]->advance(work, solvers < 2)) {
      if (std::optional<Decision> decision = take(core, std::move(*answer))) return decision;
    } else if (races_[core]->has_running_solver()) {
      ++solvers;
    }
  }
  std::erase_if(open_, [&](std::size_t core) { return !races_[core]; });
  if (!open_.empty()) return std::nullopt;
  return all_solved();
}

std::optional<Decision> ReducedRace::solvers_word() {
  bool complete = true;
  for (const std::size_t core : open_) {
    const std::optional<CoreAnswer> word = races_[core] ? races_[core]->solvers_word() : std::nullopt;
    if (word) {
      if (std::optional<Decision> decision = take(core, *word)) return decision;
    }
    complete = complete && !solutions_[core].points.empty();
  }
  if (!complete || certified_) return std::nullopt;
  return all_solved();
}

std::string ReducedRace::obstacle() const {
  std::string obstacle;
  for (const std::size_t core : open_) {
    obstacle = races_[core] ? races_[core]->obstacle() : "";
    if (obstacle.empty()) break;
  }
  return obstacle;
}

std::string ReducedRace::describe_open_cores() const {
  if (open_.empty()) return "";
  const std::string largest = counted(reduction_.core(open_.back()).points, "point");
  return open_.size() == 1 ? "a core of " + largest : counted(open_.size(), "core") + " of up to " + largest;
}

}  // namespace edmc
