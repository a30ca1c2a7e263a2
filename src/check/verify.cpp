#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <span>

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
#include "model/tolerance_text.hpp"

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

/// Checks the census, and returns what it adds to the claim.
std::string shapes_of(const Constraints& constraints, const Census& census, const check::Naming& naming,
                      const Context& context) {
  std::vector<Index> all(constraints.points());
  std::iota(all.begin(), all.end(), 0);
  const Core core = constraints.core_of(naming(all));
  const std::string count = ", in " + counted(check::check_census(core, census, context), "shape");
  const check::Plan plan(core, census.search.plan, context);
  const double spread = std::ldexp(2 * check::cluster_radius(plan), plan.scale);
  return spread == 0
             ? count
             : fmt::format("{} (those whose coordinates differ by up to {:.2g} may count as one)", count, spread);
}

std::string anchors_text(const Constraints& constraints) {
  constexpr std::size_t most_shown = 20;
  std::string text;
  const std::span<const AnchoredPoint> anchors = constraints.anchors();
  for (const auto& [point, anchor] : anchors.first(std::min(anchors.size(), most_shown))) {
    text += (text.empty() ? ", with the anchors " : ", ") + printable(anchor->label);
    for (const Number& value : anchor->coordinates)
      text += (&value == anchor->coordinates.data() ? " (" : ", ") + printable(value.to_string());
    text += ")";
  }
  const std::size_t count = constraints.anchors().size();
  return count <= most_shown ? text : fmt::format("{} and {} more in the certificate", text, count - most_shown);
}

std::string claim_of(const Constraints& constraints, bool is_yes) {
  const Question& question = constraints.question();
  return fmt::format(
      "{}{}points in {} have these {}distances {}{}", is_yes ? "yes: " : "no: no ",
      question.distinct ? "distinct " : "", counted(question.dimension, "dimension"),
      question.squared ? "squared " : "",
      question.tolerance.is_zero() ? "exactly" : "within " + tolerance_text(constraints.problem(), question.tolerance),
      anchors_text(constraints));
}

}  // namespace

bool Certificate::squared() const { return proof_->question.squared; }

Verification verify(const Problem& problem, const Certificate& certificate, const RunOptions& run) {
  const Context context(run);
  validate(problem, &context);
  const Proof& proof = CertificateParts::proof(certificate);
  Verification verification{.distances = find_repeats(problem, &context).pairs};
  try {
    context.describe("checking the certificate");
    check_question(proof.question, problem);
    const Constraints constraints(problem, proof.question, &context);
    verification.claim = claim_of(constraints, std::holds_alternative<Placement>(proof.evidence));
    const check::Naming naming = naming_of(proof, problem);
    if (const auto* placement = std::get_if<Placement>(&proof.evidence)) {
      check::check_placement(constraints, *placement, naming, context);
      if (proof.census) verification.claim += shapes_of(constraints, *proof.census, naming, context);
    } else {
      require(!proof.census, "a refutation has no shapes");
      check::check_refutation(constraints, std::get<Refutation>(proof.evidence), naming, context);
    }
    verification.verdict = Verification::Verdict::accepted;
  } catch (const check::Rejection& rejection) {
    verification.reason = rejection.what();
  } catch (const InputError& bad_anchors) {
    verification.reason = bad_anchors.what();
  } catch (const Stopped& stop) {
    verification.verdict = Verification::Verdict::unknown;
    verification.reason = stop.what();
  }
  return verification;
}

}  // namespace edmc
