#include "engines/search.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "engines/search_attempt.hpp"
#include "engines/search_windows.hpp"

namespace edmc {
namespace {

// Tries to refute one core, and notices when that is in vain.
class Refuter {
 public:
  struct Outcome {
    std::optional<SearchProof> proof;
    std::optional<Points> candidate;
    /// The present tree will not end in a proof.
    bool failed = false;
    /// The candidate fits to within rounding.
    bool fits = false;
  };

  Refuter(const Core& core, Random random, const Context& context)
      : core_(core), attempt_(core, false, random, context) {}

  [[nodiscard]] Work spent() const { return spent_; }
  void restart() { attempt_.restart(); }

  Outcome advance(Work work) {
    bool restarted = false;
    const SearchTree::Round round = attempt_.grow(work, restarted);
    spent_ += round.work;
    SearchTree& tree = attempt_.tree();
    const Box* box = !round.kept.empty() ? round.kept.data() : round.sample ? &*round.sample : nullptr;
    if (round.kept.empty() && !tree.overgrown() && tree.finished()) return {.proof = tree.take_proof()};

    // A descent finds a solution long before the boxes have closed in on it.
    std::optional<Points> layout;
    if (box != nullptr && (!round.kept.empty() || polishing_ <= spent_ / 8)) {
      Work used = 0;
      layout = attempt_.polish(*box, used);
      polishing_ += used, spent_ += used;
    }
    const bool fits = layout.has_value();
    if (!fits && !round.kept.empty()) layout = middle_of(*box, tree.plan());
    if (!layout) return {.failed = tree.overgrown()};
    return {.candidate = in_units_of(core_, tree.plan(), *layout), .failed = true, .fits = fits};
  }

 private:
  const Core& core_;
  SearchAttempt attempt_;
  Work spent_ = 0, polishing_ = 0;
};

struct WindowSearch {
  WindowSearch(Window part, Random random, const Context& context)
      : window(std::move(part)), refuter(window.core, random, context) {}

  Window window;
  Refuter refuter;
};

Contradiction contradiction_of(std::vector<Index> points, const Core& core, SearchProof proof) {
  std::vector<Pair> pairs;
  for (const Bar& bar : core.bars) pairs.push_back({bar.a, bar.b});
  return {std::move(points), std::move(pairs), std::move(proof)};
}

Work start_up(const Core& core) { return 14 * static_cast<Work>(core.points) + static_cast<Work>(core.bars.size()); }

}  // namespace

struct IntervalSearch::State {
  State(const Core& searched, const Context& run) : core(searched), context(run), random(run.seed(), 0x5ea2c4) {}

  [[nodiscard]] bool whole_is_open() const { return failures < most_failures && searchable; }
  [[nodiscard]] bool windows_are_open() const { return !satisfied && (!windows || !windows->exhausted() || current); }

  void advance_whole(Work work, Step& step) {
    if (!whole) whole.emplace(core, Random(random.next()), context), on_whole += start_up(core);
    const Work before = whole->spent();
    Refuter::Outcome outcome = whole->advance(work);
    on_whole += whole->spent() - before;
    if (outcome.proof) {
      std::vector<Index> points(core.points);
      std::iota(points.begin(), points.end(), 0);
      step.contradiction = contradiction_of(std::move(points), core, std::move(*outcome.proof));
    } else if (outcome.failed) {
      // Another plan leads to another candidate, or avoids the place where this one lost its precision.
      ++failures;
      satisfied = satisfied || outcome.fits;
      step.candidate = std::move(outcome.candidate);
      whole->restart();
      on_whole += start_up(core);
    }
  }

  // Each window gets a short search, but for the last and largest, which is searched to its end.
  void advance_windows(Work work, Step& step) {
    if (!windows) windows.emplace(core, random.next()), on_windows += start_up(core) / 20;
    if (!current) {
      std::optional<Window> window = windows->next(on_windows);
      if (!window || !can_search(window->core)) return;
      const Work points = window->core.points;
      allowance = windows->size() == core.points ? std::numeric_limits<Work>::max() : 20 * points * points * points;
      on_windows += start_up(window->core);
      current = std::make_unique<WindowSearch>(std::move(*window), Random(random.next()), context);
    }
    const Work before = current->refuter.spent();
    Refuter::Outcome outcome = current->refuter.advance(work);
    on_windows += current->refuter.spent() - before;
    if (outcome.proof) {
      step.contradiction = contradiction_of(current->window.points, current->window.core, std::move(*outcome.proof));
    }
    if (outcome.proof || outcome.failed || current->refuter.spent() > allowance) current.reset();
  }

  static constexpr int most_failures = 6;

  const Core& core;
  const Context& context;
  Random random;
  bool searchable = can_search(core);
  std::optional<Refuter> whole;
  std::optional<Windows> windows;
  std::unique_ptr<WindowSearch> current;
  Work on_whole = 0, on_windows = 0, allowance = 0;
  int failures = 0;
  /// The whole core has a solution, as far as floating point can tell, and so each window has.
  bool satisfied = false;
  bool refuted = false;
};

IntervalSearch::IntervalSearch(const Core& core, const Context& context)
    : state_(std::make_unique<State>(core, context)) {}

IntervalSearch::~IntervalSearch() = default;

IntervalSearch::Step IntervalSearch::advance(Work work) {
  State& state = *state_;
  Step step;
  const Work before = state.on_whole + state.on_windows;
  for (Work left = work; left > 0 && !step.candidate; left = work - (state.on_whole + state.on_windows - before)) {
    state.context.check();
    const bool whole = state.whole_is_open(), windows = state.windows_are_open();
    step.exhausted = state.refuted || (!whole && !windows);
    if (step.exhausted) break;
    // A small core is usually done before its windows are looked at.
    constexpr Work head_start = 3000;
    if (whole && (!windows || state.on_whole < state.on_windows + head_start)) {
      state.advance_whole(left, step);
    } else {
      state.advance_windows(left, step);
    }
    state.refuted = step.contradiction.has_value();
    if (state.refuted) break;
  }
  return step;
}

}  // namespace edmc
