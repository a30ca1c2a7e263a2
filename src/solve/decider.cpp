#include "solve/decider.hpp"

#include "check/rejection.hpp"
#include "engines/proves.hpp"
#include "model/text.hpp"
#include "solve/reduced_race.hpp"
#include "solve/whole_layout.hpp"

namespace edmc {
namespace {

/// Rounded input with more distances is only taken into exact arithmetic in small parts.
constexpr std::size_t most_reduced_edges = 1000;

}  // namespace

Decider::Decider(const Constraints& constraints, Strategy strategy, const Context& context)
    : constraints_(constraints), strategy_(std::move(strategy)), context_(context) {
  const std::size_t given = constraints.problem().distances.size();
  is_rounded_ = given > 0 && !constraints.all_exact();
  for (std::size_t edge = 0; edge < given && is_rounded_ && constraints.question().tolerance.absolute.is_zero();
       ++edge) {
    is_rounded_ = !constraints.is_exact(edge);
  }
}

Decider::~Decider() = default;

WholeLayout& Decider::whole() {
  if (!whole_) whole_ = std::make_unique<WholeLayout>(constraints_, context_);
  return *whole_;
}

std::optional<Points> Decider::best_layout() const { return whole_ ? whole_->search().best() : std::nullopt; }

Work Decider::spent() const { return (reduced_ ? reduced_->reduction_work() : 0) + 4 * (next_turn_ - first_turn); }

std::string Decider::describe_open() const {
  const std::string cores = reduced_ ? reduced_->describe_open_cores() : "";
  return cores.empty() ? counted(constraints_.points(), "point") : cores;
}

std::optional<Decision> Decider::solvers_word() { return reduced_ ? reduced_->solvers_word() : std::nullopt; }

std::optional<Decision> Decider::run(Work longest_turn) {
  for (; next_turn_ <= longest_turn && obstacle_.empty();
       next_turn_ = std::min(2 * next_turn_, longest_possible_turn)) {
    if (!strategy_.refute_only) context_.describe("deciding " + describe_open());
    try {
      std::optional<Decision> decision = take_turn(next_turn_);
      if (!decision) continue;
      if (decision->certified) check_decision(constraints_, *decision, context_);
      return decision;
    } catch (const check::Rejection& rejection) {
      if (std::exchange(was_rejected_, true)) obstacle_ = obstacle_of(rejection);
    } catch (const std::domain_error& error) {
      if (std::exchange(was_rejected_, true))
        obstacle_ = std::string("The exact arithmetic failed: ") + error.what() + ".";
    }
    reduced_.reset();  // Two values may agree modulo a prime, so the second attempt compares them exactly.
  }
  return std::nullopt;
}

std::optional<Decision> Decider::take_turn(Work work) {
  if (!is_rounded_) return reduced_turn(work);
  if (std::optional<Decision> decision = rounded_turn(work)) return decision;
  return constraints_.size() <= most_reduced_edges ? reduced_turn(work / 2) : refute_suspects(work / 4);
}

std::optional<Decision> Decider::rounded_turn(Work work) {
  // A `no` waits for this search to use up its share, so on a few distances it starts with a small one.
  const Work share = work > first_turn ? 4 * work : brief_search(constraints_, 4 * work);
  if (const std::optional<Points> layout = whole().place(share)) {
    Decision decision{Placement{}, "numeric search"};
    std::get<Placement>(decision.evidence).pieces.push_back(float_piece(*layout));
    return decision;
  }
  return whole().refute(work);
}

std::optional<Decision> Decider::reduced_turn(Work work) {
  // The SMT solver's `yes` passes no checker, so before it can come, no comparison may rest on a prime.
  if (!strategy_.smt_solver.empty() && work >= earliest_formula_turn && !std::exchange(compared_exactly_, true)) {
    Reduction careful(constraints_, {.compares_exactly = true}, context_);
    if (std::optional<Conflict>& conflict = careful.conflict()) return Decision{std::move(*conflict), "lateration"};
  }
  if (!reduced_) reduced_ = std::make_unique<ReducedRace>(constraints_, strategy_, was_rejected_, context_);
  std::optional<Decision> decision = reduced_->advance(work);
  if (!decision) obstacle_ = reduced_->obstacle();
  return decision;
}

std::optional<Decision> Decider::refute_suspects(Work work) {
  const auto dimension = static_cast<std::size_t>(constraints_.question().dimension);
  for (std::size_t size = dimension + 4; static_cast<Work>(20 * size * size) <= work && size <= 400; size *= 2) {
    for (std::size_t rank = 0; rank < 2; ++rank) {
      const std::vector<Index> points = whole().suspects(rank, size);
      if (points.empty()) continue;
      Trial trial = try_part(constraints_.core_of(points), points, {.refute_only = true},
                             std::max(work / 8, first_turn), context_);
      if (trial.decision && !trial.decision->is_yes()) return std::move(trial.decision);
    }
  }
  return std::nullopt;
}

Trial try_part(Core core, std::span<const Index> points, const Strategy& strategy, Work longest_turn,
               const Context& context) {
  const Constraints constraints(std::move(core));
  Decider decider(constraints, strategy, context);
  Trial trial{decider.run(longest_turn), decider.spent() + first_turn / 4};
  if (trial.decision) rename_points(*trial.decision, points);
  return trial;
}

}  // namespace edmc
