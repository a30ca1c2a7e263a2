#include "solve/core_race.hpp"

#include <algorithm>

#include "engines/distinct.hpp"
#include "engines/existence.hpp"
#include "engines/formula.hpp"
#include "engines/network_of.hpp"
#include "engines/polygon.hpp"
#include "engines/proves.hpp"
#include "engines/ring.hpp"
#include "engines/search.hpp"
#include "engines/simplex.hpp"
#include "engines/stress.hpp"
#include "numeric/layout_search.hpp"

namespace edmc {
namespace {

using Answer = std::optional<CoreAnswer>;

/// The turn from which the SMT solver runs beside the engines, and how many they get after it has ended.
/// On more than a few points it seldom ends, and takes a core from the engines, so there it starts later.
constexpr Work formula_turn = 128 * first_turn, late_formula_turn = 16 * formula_turn;
constexpr Index largest_early_formula = 12;
constexpr int turns_of_grace = 3;
constexpr Index largest_searched = 5000, largest_stressed = 150;

template <class Evidence>
Answer answer_from(std::optional<Evidence> evidence, std::string_view method) {
  if (!evidence) return std::nullopt;
  return CoreAnswer{std::move(*evidence), method};
}

LayoutGoal goal_for(const Core& core, const Network& network) {
  const bool has_exact_bar = std::ranges::any_of(core.bars, &Range::is_exact, &Bar::squared);
  return {has_exact_bar ? 1e-9 * length_scale(network) : 0, core.distinct};
}

}  // namespace

class CoreRace::Engines {
 public:
  Engines(Core core, const Strategy& strategy, const Context& context)
      : core_(std::move(core)),
        strategy_(strategy),
        context_(context),
        constraints_(core_),
        network_(network_of(constraints_, context)),
        polygons_(constraints_, context) {}

  Answer advance(Work work, bool may_spawn) {
    may_spawn_ = may_spawn;
    for (const auto engine : {&Engines::polygon, &Engines::simplex, &Engines::ring, &Engines::straight,
                              &Engines::layout_and_search, &Engines::distinct, &Engines::stress, &Engines::formula}) {
      context_.check();
      if (Answer answer = (this->*engine)(work)) return answer;
    }
    return turns_since_formula > turns_of_grace ? solvers_word : std::nullopt;
  }

  Answer solvers_word;
  std::unique_ptr<FormulaRun> formula_run;
  std::string formula_failure;
  int turns_since_formula = 0;
  bool search_exhausted = false;

 private:
  /// More bars than motions. A core with none is seldom refuted, so the search for a layout gets more of its time.
  [[nodiscard]] bool has_spare_bars() const {
    const auto axes = static_cast<std::size_t>(network_.dimension);
    return core_.bars.size() + axes * (axes + 1) / 2 > core_.points * axes;
  }

  Answer polygon(Work work) { return answer_from(polygons_.advance(work), "polygon inequality"); }

  Answer simplex(Work work) {
    for (Work spent = 0; spent < work && next_simplex_ < core_.bars.size() && !constraints_.all_exact();) {
      const Bar& bar = core_.bars[next_simplex_++];
      if (auto found = refute_simplex(constraints_, {bar.a, bar.b}, spent, context_))
        return CoreAnswer{std::move(*found), "clique"};
    }
    return std::nullopt;
  }

  Answer ring(Work work) {
    if (work > 4 * static_cast<Work>(RingProof::most_sums) / 32) return std::nullopt;
    auto folded = fold_ring(core_, 32 * work, context_);
    if (auto* piece = folded ? std::get_if<Piece>(&*folded) : nullptr;
        piece && !proves(constraints_, *piece, context_)) {
      return std::nullopt;  // Its points coincide.
    }
    return answer_from(std::move(folded), "ring on a line");
  }

  /// Straight paths may make the core one rigid body.
  Answer straight(Work /*work*/) {
    if (polygons_.taut().size() == taut_seen_) return std::nullopt;
    taut_seen_ = polygons_.taut().size();
    return answer_from(existence_.emplace(core_, polygons_.taut(), context_).prove_rigid(), "taut chain");
  }

  Answer prove(const Points& near, Work work) {
    if (!existence_) existence_.emplace(core_, std::span<const Brace>(), context_);
    return answer_from(existence_->prove(near, work), "numeric search");
  }

  Answer layout(Work work) {
    if (!layouts_) layouts_.emplace(network_, goal_for(core_, network_), layout_context_);
    // More and more solutions get a quick try at a proof, and the latest of the last turn a longer one.
    if (Answer answer = unproved_ ? prove(*unproved_, 2 * work + 200'000) : std::nullopt) return answer;
    const auto bars = static_cast<Work>(core_.bars.size());
    tries_ = std::min(tries_ + tries_ / 2, work / (bars * bars + 1)) + 1;
    for (Work k = 0; k < tries_; ++k) {
      std::optional<Points> found = layouts_->advance(k > 0 ? work / tries_ : has_spare_bars() ? work : 4 * work);
      if (!found) break;
      if (strategy_.refute_only) return CoreAnswer{Piece{}, "numeric search", false};
      if (Answer answer = prove(*found, work / tries_)) return answer;
      unproved_ = std::move(found);
    }
    // Bounds that only just meet leave no room for floating point.
    const std::optional<Points>& best = layouts_->best();
    if (unproved_ || !best || strategy_.refute_only) return std::nullopt;
    const double near = 1e-6 * length_scale(network_);
    const bool is_near =
        std::ranges::all_of(network_.links, [&](const Link& link) { return error_of(link, *best) <= near; });
    return is_near ? prove(*best, work) : std::nullopt;
  }

  /// The search for a layout has one thread, and the interval search the others. A proof from either calls off the
  /// other, which cannot find the opposite; an unproved layout goes first. So the outcome is that of one thread.
  Answer layout_and_search(Work work) {
    Answer answer;
    IntervalSearch::Step step;
    const auto unless_called_off = [&](const auto& part) {
      try {
        part();
      } catch (const Stopped&) {
        context_.check();
      }
    };
    const auto lay_out = [&] {
      unless_called_off([&] { answer = layout(work); });
      if (answer) search_context_.call_off();
    };
    const auto refute = [&, share = unproved_ ? work / 4 : 2 * work] {
      if (search_exhausted || search_context_.stopped()) return;
      unless_called_off([&] {
        if (!search_) search_.emplace(core_, search_context_);
        step = search_->advance(share);
      });
      search_exhausted = step.exhausted;
      if (step.contradiction && !strategy_.refute_only) layout_context_.call_off();
    };
    search_exhausted = search_exhausted || core_.points > largest_searched;
    if (work > first_turn && !search_exhausted) {
      context_.side_by_side(refute, lay_out);
    } else {
      lay_out(), refute();
    }
    if (answer) return answer;
    if (step.contradiction) return CoreAnswer{std::move(*step.contradiction), "interval search"};
    if (step.candidate) answer = prove(*step.candidate, work / 2);
    if (answer) answer->method = "interval search";
    return answer;
  }

  Answer distinct(Work work) {
    if (!core_.distinct) return std::nullopt;
    // Near a singular solution, points that have to coincide can be well apart in a floating-point one.
    return answer_from(refute_distinct(core_, unproved_ ? work / 4 : 2 * work, context_), "distinct points");
  }

  Answer stress(Work work) {
    const Work cube = static_cast<Work>(core_.points) * core_.points * core_.points;
    if (stress_tried_ || unproved_ || core_.points > largest_stressed || work < std::max(4 * first_turn, cube))
      return std::nullopt;
    stress_tried_ = true;
    return answer_from(refute_by_stress(constraints_, network_, context_), "stress");
  }

  Answer formula(Work work) {
    if (strategy_.smt_solver.empty()) return std::nullopt;
    if (solvers_word || !formula_failure.empty()) return ++turns_since_formula, std::nullopt;
    const Work usual_turn = core_.points <= largest_early_formula ? formula_turn : late_formula_turn;
    if (!formula_run && may_spawn_ && work >= (search_exhausted ? earliest_formula_turn : usual_turn)) {
      formula_run = std::make_unique<FormulaRun>(core_, Method::fill_in, strategy_.smt_solver, context_);
    }
    std::optional<FormulaAnswer> answer = formula_run ? formula_run->wait(0.05) : std::nullopt;
    if (!answer) return std::nullopt;
    formula_run.reset();
    constexpr std::string_view method = "fill-in formula";
    if (answer->verdict == Verdict::unknown) {
      formula_failure = answer->reason;
    } else if (answer->verdict == Verdict::no) {
      if (answer->contradiction) return CoreAnswer{std::move(*answer->contradiction), method};
      solvers_word = {all_bars_of(core_), method, false};
    } else {
      solvers_word = {float_piece(answer->points), method, false};
      return answer_from(Existence(core_, answer->rational_values, context_).prove(answer->points, 4 * work), method);
    }
    return std::nullopt;
  }

  Core core_;
  const Strategy& strategy_;
  const Context& context_;
  Context layout_context_ = context_.branch(), search_context_ = context_.branch();
  Constraints constraints_;
  Network network_;
  PolygonScan polygons_;
  std::optional<LayoutSearch> layouts_;
  std::optional<IntervalSearch> search_;
  std::optional<Existence> existence_;
  std::optional<Points> unproved_;  // A floating-point solution.
  std::size_t next_simplex_ = 0, taut_seen_ = 0;
  Work tries_ = 0;
  bool stress_tried_ = false, may_spawn_ = false;
};

CoreRace::CoreRace(Core core, const Strategy& strategy, const Context& context)
    : engines_(std::make_unique<Engines>(std::move(core), strategy, context)) {}

CoreRace::~CoreRace() = default;

Answer CoreRace::advance(Work work, bool may_spawn) { return engines_->advance(work, may_spawn); }
const Answer& CoreRace::solvers_word() const { return engines_->solvers_word; }
bool CoreRace::has_running_solver() const { return engines_->formula_run != nullptr; }

std::string CoreRace::obstacle() const {
  return engines_->search_exhausted && engines_->turns_since_formula > 2 * turns_of_grace ? engines_->formula_failure
                                                                                          : "";
}

}  // namespace edmc
