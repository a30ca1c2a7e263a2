#include <algorithm>
#include <map>

#include "edmc/error.hpp"
#include "edmc/solve.hpp"
#include "graph/vertex_cover.hpp"
#include "solve/decider.hpp"
#include "solve/explain.hpp"
#include "solve/intake.hpp"

namespace edmc {
namespace {

/// If any dimension will do, this one will. A vertex cover of k points spans at most k - 1, and all other points can
/// be turned about it into one more; but that may make two of them coincide.
int enough_dimensions(const Problem& problem, bool distinct, const Context& context) {
  std::size_t enough = problem.labels.size() - 1;
  try {
    if (!distinct) {
      const Graph graph(Adjacency::stoppable(problem.labels.size(), problem.distances, context));
      StepBudget budget(first_turn, context);
      enough = std::min(enough, minimum_vertex_cover(graph, budget).upper);
    }
  } catch (const Stopped&) {
    // The number of points is bound enough.
  }
  return std::max(static_cast<int>(enough), 1);
}

/// Narrows the dimension from both sides. Each question that is open gets turns of the same growing length.
class DimensionSearch {
 public:
  DimensionSearch(const Problem& problem, const DimensionOptions& options)
      : problem_(problem),
        options_(options),
        context_(options.run),
        intake_(problem, 1, options.tolerance, options.distinct, context_),
        highest_(enough_dimensions(problem, options.distinct, context_)),
        upper_(highest_ + 1) {}

  DimensionResult run() {
    std::string obstacle;
    try {
      const Work last_turn =
          options_.run.time_limit || intake_.question().tolerance.is_zero() ? longest_possible_turn : last_rounded_turn;
      for (Work turn = first_turn; lower_ < upper_ && obstacle.empty(); turn *= 2) {
        obstacle = turn > last_turn ? "The search gave up." : take_turns(turn);
      }
    } catch (const Stopped& stop) {
      obstacle = stop.interrupted ? "It was interrupted." : "Time ran out.";
    }
    DimensionResult result{.certified = certified_, .distances = intake_.pairs()};
    result.tolerance = intake_.largest_tolerance();
    result.realizable = upper_ <= highest_;
    result.verdict = lower_ < upper_ ? Verdict::unknown : result.realizable ? Verdict::yes : Verdict::no;
    if (result.verdict != Verdict::no)
      result.dimension = {static_cast<std::size_t>(lower_), static_cast<std::size_t>(std::min(upper_, highest_))};
    result.reason = lower_ < upper_ ? obstacle : lower_ == 1 ? "The points fit on a line." : why_not_lower_;
    return result;
  }

 private:
  struct Open {
    Open(const Problem& problem, Question question, const std::string& solver, const Context& context)
        : constraints(problem, std::move(question), &context), decider(constraints, {solver}, context) {}
    Constraints constraints;
    Decider decider;
  };

  /// Tries the lowest open dimension, and then ever further above it. Returns the obstacle, if all have one.
  std::string take_turns(Work turn) {
    constexpr std::size_t most_coordinates = 100'000;
    std::string obstacle;
    bool can_go_on = false;
    for (int dimension = lower_, step = 0; dimension < upper_; step = std::max(2 * step, 1)) {
      Open& open = opened(dimension);
      if (std::optional<Decision> decision = open.decider.run(turn)) {
        take(dimension, open, *decision);
        dimension = lower_, step = 0, can_go_on = true;
        continue;
      }
      obstacle = open.decider.obstacle();
      can_go_on = can_go_on || obstacle.empty();
      if (dimension + 1 == upper_) break;
      dimension = std::min(dimension + std::max(step, 1), upper_ - 1);
      if (dimension > lower_ + 3 && dimension * problem_.labels.size() > most_coordinates) break;
    }
    return can_go_on ? "" : obstacle;
  }

  Open& opened(int dimension) {
    Question question = intake_.question();
    question.dimension = dimension;
    return open_.try_emplace(dimension, problem_, std::move(question), options_.smt_solver, context_).first->second;
  }

  void take(int dimension, Open& open, Decision& decision) {
    certified_ = certified_ && decision.certified;
    if (decision.is_yes()) {
      upper_ = dimension;
    } else {
      auto& conflict = std::get<Conflict>(decision.evidence);
      const Reach reach = decision.certified ? reach_of(open.constraints, conflict, context_) : Reach{};
      lower_ = reach.holds_in_all ? highest_ + 1 : reach.fits_in.value_or(dimension + 1);
      why_not_lower_ = explain(open.constraints, conflict, reach);
    }
    std::erase_if(open_, [&](const auto& entry) { return entry.first < lower_ || entry.first >= upper_; });
  }

  const Problem& problem_;
  const DimensionOptions& options_;
  Context context_;
  Intake intake_;
  int highest_;
  int lower_ = 1, upper_;  // All below lower_ are refuted, and upper_ will do unless it is above highest_.
  bool certified_ = true;
  std::string why_not_lower_;
  std::map<int, Open> open_;
};

}  // namespace

DimensionResult dimension(const Problem& problem, const DimensionOptions& options) {
  if (!problem.anchors.empty()) throw InputError("anchors fix the dimension: leave them out, or use solve");
  return DimensionSearch(problem, options).run();
}

}  // namespace edmc
