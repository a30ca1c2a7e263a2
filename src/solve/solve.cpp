#include "edmc/solve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/rejection.hpp"
#include "edmc/error.hpp"
#include "engines/formula.hpp"
#include "graph/graph.hpp"
#include "model/proof.hpp"
#include "model/text.hpp"
#include "solve/advice.hpp"
#include "solve/assemble.hpp"
#include "solve/decider.hpp"
#include "solve/intake.hpp"
#include "solve/named_methods.hpp"
#include "solve/shrink.hpp"
#include "solve/solution.hpp"
#include "solve/whole_layout.hpp"

namespace edmc {
namespace {

constexpr Work for_ever = std::numeric_limits<Work>::max();

/// The certificate of a refutation lists only the points that it uses.
Certificate certificate_of(const Constraints& constraints, Refutation refutation) {
  Proof proof{constraints.question()};
  constexpr Index unused = -1;
  std::vector<Index> local(constraints.points(), unused);
  const auto list = [&](const std::vector<Index>& points) {
    for (const Index point : points) {
      if (local[point] != unused) continue;
      local[point] = static_cast<Index>(proof.labels.size());
      proof.labels.push_back(constraints.problem().labels[point]);
    }
  };
  for (const Forced& forced : refutation.forced) list(forced.points);
  list(refutation.contradiction.points);
  rename_points(refutation, local);
  proof.evidence = std::move(refutation);
  return CertificateParts::make(std::move(proof));
}

/// One call of `solve`.
class Solving {
 public:
  Solving(const Problem& problem, const SolveOptions& options)
      : problem_(problem),
        options_(options),
        context_(options.run),
        intake_(problem, options.dimension, options.tolerance, options.distinct, context_) {
    ask(intake_.question());
    if (options.compress && (options.distinct || !constraints_->all_exact())) {
      throw InputError(options.distinct
                           ? "--compress cannot be used with --distinct: a removed point may land on another"
                           : "--compress needs exact values, since a point only follows from others that are "
                             "exactly placed: add --exact if they are");
    }
  }

  Result run() {
    std::optional<Decision> decision;
    Unknown unknown;
    try {
      if (options_.export_smt) export_formula();
      decision = decide();
    } catch (const Stopped& stop) {
      unknown.cause = stop.interrupted ? Unknown::Cause::interrupted : Unknown::Cause::time_limit;
      if (decider_) decision = decider_->solvers_word();
    } catch (const check::Rejection& rejection) {
      obstacle_ = obstacle_of(rejection);
    }
    result_.dimension = options_.dimension;
    result_.tolerance = constraints_->question().tolerance.is_zero() ? 0 : intake_.largest_tolerance();
    result_.tolerance_from_rounding = intake_.is_rounded() && result_.tolerance > 0;
    result_.notes = intake_.notes();
    if (!options_.cover.empty() && !options_.compress)
      result_.notes.emplace_back("The cover was not used, since it only serves --compress.");
    result_.distances = intake_.pairs();
    result_.method = decision ? decision->method : "none";
    if (!decision) {
      report_unknown(unknown);
    } else if (decision->is_yes()) {
      report_yes(std::move(*decision));
    } else {
      report_no(std::move(*decision));
    }
    return std::move(result_);
  }

 private:
  void ask(Question question) {
    decider_.reset();
    constraints_ = std::make_unique<Constraints>(problem_, std::move(question), &context_);
  }

  void export_formula() {
    const Method method = options_.method == Method::automatic ? Method::fill_in : options_.method;
    result_.formula = formula_text(constraints_->core_of(first_vertices(constraints_->points())), method, context_);
  }

  std::optional<Decision> decide() {
    if (std::optional<Decision> decision = intake_.empty_pair(*constraints_)) {
      return check_decision(*constraints_, *decision, context_), decision;
    }
    if (options_.compress) {
      const auto decide_kernel = [&](const Constraints& kernel) { return decide_directly(kernel); };
      return decide_compressed(*constraints_, *options_.compress, options_.cover, decide_kernel, context_);
    }
    if (options_.method != Method::automatic) return decide_directly(*constraints_);

    constexpr std::size_t small = 3000;
    const bool may_be_exact = intake_.is_rounded() && problem_.upper.empty();
    if (may_be_exact && problem_.distances.size() <= small) {
      if (std::optional<Decision> decision = exactly_yes()) return decision;
    }
    std::optional<Decision> decision = race();
    if (may_be_exact && problem_.distances.size() > small && decision && looks_exact(*decision)) {
      if (std::optional<Decision> exact = exactly_yes()) return exact;
    }
    return decision;
  }

  std::optional<Decision> race() {
    decider_ = std::make_unique<Decider>(*constraints_, Strategy{options_.smt_solver}, context_);
    std::optional<Decision> decision = decider_->run(64 * first_turn);
    if (decision) return decision;
    // There will be no time for this afterwards.
    result_.nearest = nearest_fit(*constraints_, decider_->best_layout(), context_);
    decision = decider_->run(options_.run.time_limit || constraints_->all_exact() ? for_ever : last_rounded_turn);
    obstacle_ = decider_->obstacle();
    return decision ? std::move(decision) : decider_->solvers_word();
  }

  std::optional<Decision> decide_directly(const Constraints& constraints) {
    if (options_.method != Method::automatic) {
      return decide_by_formula(constraints, options_.method, options_.smt_solver, obstacle_, context_);
    }
    Decider decider(constraints, {options_.smt_solver}, context_);
    std::optional<Decision> decision = decider.run(for_ever);
    obstacle_ = decider.obstacle();
    return decision;
  }

  /// A short try at rounded-looking values as they stand. If they hold, that becomes the question.
  std::optional<Decision> exactly_yes() {
    Question question = intake_.question();
    question.tolerance = {};
    try {
      const Constraints exact(problem_, question, &context_);
      if (intake_.empty_pair(exact)) return std::nullopt;
      std::optional<Decision> decision = Decider(exact, {}, context_).run(first_turn);
      if (!decision || !decision->is_yes()) return std::nullopt;
      return ask(std::move(question)), decision;
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

  /// Whether values of a few digits were met to many more.
  [[nodiscard]] bool looks_exact(const Decision& decision) const {
    const WholeLayout* whole = decider_->whole_layout();
    if (!decision.is_yes() || whole == nullptr || constraints_->question().tolerance.digits == 0) return false;
    const Points layout = assemble(*constraints_, std::get<Placement>(decision.evidence));
    return std::ranges::all_of(whole->network().links, [&](const Link& link) {
      return std::abs(layout.distance(link.a, link.b) - (link.lower + link.upper) / 2) <
             1e-3 * (link.upper - link.lower);
    });
  }

  void report_yes(Decision decision) {
    Solution solution = describe_solution(*constraints_, decision, decider_ ? decider_->whole_layout() : nullptr,
                                          options_.all, context_);
    result_.nearest.reset();
    result_.notes.insert(result_.notes.end(), solution.notes.begin(), solution.notes.end());
    result_.answer = std::move(solution.yes);
    result_.reason = decision.certified ? fmt::format("The points fit in {}.", counted(options_.dimension, "dimension"))
                                        : "The SMT solver found a solution, for which there is no certificate.";
    if (!decision.certified) return;
    result_.certificate =
        CertificateParts::make({constraints_->question(), problem_.labels,
                                std::move(std::get<Placement>(decision.evidence)), std::move(solution.census)});
  }

  void report_no(Decision decision) {
    auto& conflict = std::get<Conflict>(decision.evidence);
    Reach reach;
    if (decision.certified) {
      shrink(*constraints_, conflict, decider_ ? decider_->turn() : first_turn, context_);
      reach = reach_of(*constraints_, conflict, context_);
      result_.certificate = certificate_of(*constraints_, conflict.refutation);
    } else {
      conflict.refutation = {};
    }
    result_.answer = No{distances_of(*constraints_, conflict)};
    result_.reason = (decision.certified ? "" : "by the SMT solver's word, ") + explain(*constraints_, conflict, reach);
    add_advice(reach);
  }

  void report_unknown(Unknown unknown) {
    result_.answer = unknown;
    const std::string open = decider_ ? " with " + decider_->describe_open() + " undecided" : "";
    if (unknown.cause == Unknown::Cause::gave_up) {
      result_.reason = obstacle_.empty() ? "The search found neither a layout nor a conflict." : obstacle_;
    } else {
      result_.reason =
          (unknown.cause == Unknown::Cause::time_limit ? "Time ran out" : "It was interrupted") + open + ".";
    }
    add_advice({});
    if (options_.method != Method::automatic)
      result_.advice.insert(result_.advice.begin(), "A formula alone is slow: leave out --method to use all engines.");
    if (unknown.cause == Unknown::Cause::time_limit || obstacle_.empty()) {
      result_.advice.insert(result_.advice.begin(), "A longer --time-limit or another --seed may settle it.");
    }
  }

  void add_advice(const Reach& reach) {
    context_.describe("looking for the nearest fit");
    std::optional<NearestFit> nearest =
        nearest_fit(*constraints_, decider_ ? decider_->best_layout() : std::nullopt, context_);
    if (nearest && (!result_.nearest || nearest->rms_error < result_.nearest->rms_error))
      result_.nearest = std::move(nearest);
    result_.advice = advice_for(*constraints_, result_.nearest, reach, context_);
  }

  const Problem& problem_;
  const SolveOptions& options_;
  Context context_;
  Intake intake_;
  std::unique_ptr<Constraints> constraints_;
  std::unique_ptr<Decider> decider_;
  std::string obstacle_;
  Result result_;
};

}  // namespace

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::yes ? "yes" : verdict == Verdict::no ? "no" : "unknown";
}

Verdict Result::verdict() const {
  return std::holds_alternative<Yes>(answer)  ? Verdict::yes
         : std::holds_alternative<No>(answer) ? Verdict::no
                                              : Verdict::unknown;
}

Result solve(const Problem& problem, const SolveOptions& options) { return Solving(problem, options).run(); }

}  // namespace edmc
