#include "report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>

#include "model/text.hpp"
#include "model/tolerance_text.hpp"
#include "report/names.hpp"

namespace edmc {
namespace {

/// A terminal gets this many items of a list. The JSON and the output files have them all.
constexpr std::size_t most_listed = 15;

std::string listed(std::size_t count, const std::function<std::string(std::size_t)>& item) {
  std::string text;
  for (std::size_t k = 0; k < std::min(count, most_listed); ++k) text += (k == 0 ? "" : ", ") + item(k);
  return count > most_listed ? fmt::format("{} and {} more", text, count - most_listed) : text;
}

std::string labels_text(const Problem& problem, std::span<const Index> points) {
  return listed(points.size(), [&](std::size_t k) { return printable(problem.labels[points[k]]); });
}

/// The library's remarks differ in whether they end in a full stop. They may begin with a label, whose case stays.
void add_sentence(Lines& lines, const std::string& text) {
  if (!text.empty()) lines.push_back(text.ends_with('.') || text.ends_with('?') ? text : text + '.');
}

void add_reason(Lines& lines, const std::string& reason) {
  if (!reason.empty()) add_sentence(lines, "Why: " + reason);
}

/// Three digits, with no exponent for everyday sizes.
std::string rough(double value) {
  return fmt::format(fmt::runtime(value >= 100 && value < 1e7 ? "{:.0f}" : "{:.3g}"), value);
}

void add_conflict(Lines& lines, const Problem& problem, std::span<const std::size_t> conflict) {
  if (conflict.empty()) return;
  lines.push_back(
      fmt::format("Conflict ({}): {}", counted(conflict.size(), "distance"),
                  listed(conflict.size(), [&](std::size_t k) { return distance_text(problem, conflict[k]); })));
}

void add_undetermined(Lines& lines, const Problem& problem, std::span<const Index> points) {
  if (points.empty()) return;
  lines.push_back(fmt::format("Undetermined ({} that may flip or move): {}", counted(points.size(), "point"),
                              labels_text(problem, points)));
}

/// Which question was answered: "exactly", "within 0.001 (the rounding of the file)".
std::string precision_text(const Problem& problem, double tolerance, bool from_rounding, bool is_yes = false) {
  if (tolerance == 0) return problem.upper.empty() ? "exactly" : "within the bounds";
  if (!from_rounding) return fmt::format("within {:.12g}", tolerance);
  return fmt::format(
      "within {} (the rounding of the {})",
      is_yes ? fmt::format("{:.6g}", tolerance) : tolerance_text(problem, rounding_of(problem).tolerance),
      problem.source.empty() ? "input" : "file");
}

std::string verdict_line(const Problem& problem, const SolveOptions& options, const Result& result) {
  const std::string precision =
      precision_text(problem, result.tolerance, result.tolerance_from_rounding, result.verdict() == Verdict::yes);
  const std::string claim = fmt::format("{}points in {} have these distances", options.distinct ? "distinct " : "",
                                        counted(result.dimension, "dimension"));
  if (result.verdict() == Verdict::yes) return fmt::format("yes, {}: {}.", precision, claim);
  if (result.verdict() == Verdict::no) return fmt::format("no, {}: no {}.", precision, claim);
  return fmt::format("unknown: it is not settled whether {} {}.", claim, precision);
}

std::string shapes_line(const Shapes& shapes, bool is_exact) {
  if (shapes.continuous) return "Shapes: infinitely many, since the points can move continuously.";
  if (shapes.complete && !is_exact) {
    return fmt::format("Shapes: {}, counting very near ones as one; it is proved that there is no other.",
                       shapes.found.size());
  }
  if (shapes.complete) return fmt::format("Shapes: {}, and it is proved that there is no other.", shapes.found.size());
  return fmt::format("Shapes: at least {}; it is not proved that there is no other.", shapes.found.size());
}

std::string uniqueness_line(Uniqueness uniqueness, bool is_exact) {
  switch (uniqueness) {
    case Uniqueness::proved:
      return "The shape is unique, and that is proved.";
    case Uniqueness::generic:
      if (!is_exact)
        return "The shape is unique for generic positions, up to the play in the values; that is not proved.";
      return "The shape is unique for generic positions; for these very distances that is not proved.";
    case Uniqueness::undetermined:
      return "The shape is not unique, or could not be shown to be.";
    case Uniqueness::unexamined:
      break;
  }
  return "Whether the shape is unique was not examined.";
}

std::string bounds_text(Bounds bounds) {
  if (bounds.lower == bounds.upper) return std::to_string(bounds.lower);
  return fmt::format("between {} and {}", bounds.lower, bounds.upper);
}

void add_outliers(Lines& lines, const Problem& problem, const FitResult& result) {
  if (result.outliers.empty()) return;
  lines.push_back(fmt::format("Outliers ({} left out of the fit):", counted(result.outliers.size(), "reading")));
  std::vector<std::size_t> worst = result.outliers;
  std::ranges::stable_sort(worst, std::greater(), [&](std::size_t k) { return std::abs(result.residuals[k]); });
  for (const std::size_t k : std::span(worst).first(std::min(worst.size(), most_listed))) {
    const double length = result.points.distance(problem.distances[k].a, problem.distances[k].b);
    lines.push_back(fmt::format("  {} measured, {:.6g} fitted ({})", distance_text(problem, k),
                                problem.squared ? length * length : length, place_text(problem, k)));
  }
  if (worst.size() > most_listed) lines.push_back(fmt::format("  and {} more", worst.size() - most_listed));
}

constexpr const char* on_the_solvers_word = "Not certified: this rests on the SMT solver's word.";

}  // namespace

Lines summary(const Problem& problem, const SolveOptions& options, const Result& result) {
  Lines lines{verdict_line(problem, options, result)};
  if (result.verdict() != Verdict::yes) add_reason(lines, result.reason);
  if (result.verdict() != Verdict::unknown && !result.certificate) lines.emplace_back(on_the_solvers_word);
  if (const auto* yes = std::get_if<Yes>(&result.answer)) {
    const bool is_exact = result.tolerance == 0 && problem.upper.empty();
    lines.push_back(yes->shapes ? shapes_line(*yes->shapes, is_exact) : uniqueness_line(yes->uniqueness, is_exact));
    add_undetermined(lines, problem, yes->undetermined);
  }
  if (const auto* no = std::get_if<No>(&result.answer)) add_conflict(lines, problem, no->conflict);
  if (result.nearest) {
    lines.push_back(fmt::format("The best fit found is off by {} at most, and by {} in the root mean square.",
                                rough(result.nearest->largest_error), rough(result.nearest->rms_error)));
  }
  for (const std::string& advice : result.advice) add_sentence(lines, advice);
  return lines;
}

Lines summary(const Problem& problem, const FitResult& result) {
  Lines lines{fmt::format("fit in {}{}: rms residual {:.4g}. A fit is not a proof.",
                          counted(result.points.dimension(), "dimension"), result.converged ? "" : " did not converge",
                          result.rms_residual)};
  add_outliers(lines, problem, result);
  if (result.parts > 1) lines.push_back(fmt::format("Parts: {} unlinked groups, laid out side by side.", result.parts));
  add_undetermined(lines, problem, result.undetermined);
  return lines;
}

Lines summary(const Problem& problem, const DimensionOptions& options, const DimensionResult& result) {
  const std::string precision = precision_text(problem, result.tolerance, !options.tolerance);
  const std::string claim =
      fmt::format("{}points have these distances {}", options.distinct ? "distinct " : "", precision);
  Lines lines;
  if (!result.dimension) {
    lines.push_back(fmt::format("none: there is no dimension in which {}.", claim));
  } else if (result.realizable) {
    lines.push_back(fmt::format("dimension {}: the smallest in which {}.", bounds_text(*result.dimension), claim));
  } else {
    lines.push_back(
        fmt::format("unknown: if {} at all, the smallest dimension is {}.", claim, bounds_text(*result.dimension)));
  }
  add_reason(lines, result.reason);
  if (result.verdict != Verdict::unknown && !result.certified) lines.emplace_back(on_the_solvers_word);
  return lines;
}

Lines summary(const Problem& problem, const Compression& result) {
  Lines lines;
  if (result.verdict == Compression::Verdict::reduced) {
    lines.push_back(fmt::format("reduced: {} of {} kept, with the same answer as the whole.", result.kept.size(),
                                counted(problem.labels.size(), "point")));
    lines.push_back(fmt::format("Rule {}: parameter {}, bound {}, size reached {}.", rule_names.of(result.rule),
                                result.parameter, result.bound, result.kept.size()));
    lines.push_back("Kept: " + labels_text(problem, result.kept));
  } else if (result.verdict == Compression::Verdict::no) {
    lines.emplace_back("no, exactly: a clique does not fit in this dimension.");
  } else {
    lines.emplace_back("unknown: the compression was stopped before it finished.");
  }
  add_sentence(lines, result.reason);
  add_conflict(lines, problem, result.conflict);
  return lines;
}

Lines summary(const Analysis& result) {
  Lines lines{fmt::format("The known distances form a graph that is {}chordal, in {}.", result.chordal ? "" : "not ",
                          counted(result.parts, "part")),
              fmt::format("  most gaps in a row         {}", result.missing_per_row),
              fmt::format("  largest block pattern      {}", bounds_text(result.largest_block)),
              fmt::format("  minimum fill-in            {}", bounds_text(result.fill_in)),
              fmt::format("  minimum edge clique cover  {}", bounds_text(result.clique_cover)),
              fmt::format("  minimum vertex cover       {}", bounds_text(result.vertex_cover))};
  for (const std::string& guarantee : result.guarantees) add_sentence(lines, guarantee);
  return lines;
}

Lines summary(const Verification& result) {
  const std::string_view verdict = verification_names.of(result.verdict);
  Lines lines;
  if (result.verdict == Verification::Verdict::accepted) {
    add_sentence(lines, fmt::format("{}: the certificate proves its claim", verdict));
  } else {
    add_sentence(lines, fmt::format("{}: {}", verdict, result.reason));
  }
  if (!result.claim.empty()) add_sentence(lines, "Claim: " + result.claim);
  return lines;
}

}  // namespace edmc
