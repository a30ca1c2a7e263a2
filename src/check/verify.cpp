#include <fmt/format.h>

#include <numeric>

#include "check/census.hpp"
#include "check/placement.hpp"
#include "check/refutation.hpp"
#include "check/rejection.hpp"
#include "edmc/certificate.hpp"
#include "edmc/error.hpp"
#include "model/labels.hpp"
#include "model/limits.hpp"
#include "model/proof.hpp"
#include "model/repeats.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

using check::require;

void check_question(const Question& question, const Problem& problem) {
  require(question.dimension >= 1 && question.dimension <= limits::dimension, "the dimension is out of range");
  const Tolerance& tolerance = question.tolerance;
  require(tolerance.absolute.sign() >= 0 && tolerance.absolute < Rational::power_of_ten(limits::exponent) &&
              tolerance.relative.sign() >= 0 && tolerance.relative < 1 &&
              (tolerance.relative.is_zero() || tolerance.relative > Rational::power_of_ten(-limits::exponent)) &&
              tolerance.digits >= 0 && tolerance.digits <= static_cast<int>(limits::number_digits),
          "the tolerance is out of range");
  require(question.squared || !problem.squared,
          "the input has squared distances, and the certificate is for plain ones");
}

check::Naming naming_of(const Proof& proof, const Problem& problem) {
  if (proof.labels == problem.labels) return check::Naming(problem.labels.size());
  const LabelIndex index(problem.labels);
  std::vector<Index> points;
  for (const std::string& label : proof.labels) {
    const std::optional<Index> point = index.find(label);
    if (!point) throw check::Rejection("the input has no point \"" + printable(label) + "\"");
    points.push_back(*point);
  }
  return check::Naming(std::move(points));
}

std::size_t count_shapes(const Constraints& constraints, const Census& census, const check::Naming& naming,
                         const Context& context) {
  std::vector<Index> all(constraints.points());
  std::iota(all.begin(), all.end(), 0);
  return check::check_census(constraints.core_of(naming(all)), census, context);
}

std::string claim_of(const Proof& proof, const Problem& problem) {
  const Question& question = proof.question;
  std::string claim = fmt::format("{}{}points in {} have these {}distances",
                                  std::holds_alternative<Placement>(proof.evidence) ? "yes: " : "no: no ",
                                  question.distinct ? "distinct " : "", counted(question.dimension, "dimension"),
                                  question.squared ? "squared " : "");
  claim += question.tolerance.is_zero() ? " exactly"
                                        : fmt::format(" within {:.6g}", largest_tolerance(problem, question.tolerance));
  if (!question.anchors.empty()) claim += ", with the certificate's " + counted(question.anchors.size(), "anchor");
  return claim;
}

}  // namespace

bool Certificate::squared() const { return proof_->question.squared; }

Verification verify(const Problem& problem, const Certificate& certificate, const RunOptions& run) {
  validate(problem);
  const Context context(run);
  const Proof& proof = certificate.proof();
  Verification verification{.distances = count_pairs(problem)};
  try {
    context.describe("checking the certificate");
    check_question(proof.question, problem);
    verification.claim = claim_of(proof, problem);
    const Constraints constraints(problem, proof.question);
    const check::Naming naming = naming_of(proof, problem);
    if (const auto* placement = std::get_if<Placement>(&proof.evidence)) {
      check::check_placement(constraints, *placement, naming, context);
    } else {
      check::check_refutation(constraints, std::get<Refutation>(proof.evidence), naming, context);
    }
    if (proof.census) {
      verification.claim += ", in " + counted(count_shapes(constraints, *proof.census, naming, context), "shape");
    }
    verification.outcome = Verification::Outcome::accepted;
  } catch (const check::Rejection& rejection) {
    verification.reason = rejection.what();
  } catch (const InputError& bad_anchors) {
    verification.reason = bad_anchors.what();
  } catch (const Stopped& stop) {
    verification.outcome = Verification::Outcome::stopped;
    verification.reason = stop.what();
  }
  return verification;
}

}  // namespace edmc
