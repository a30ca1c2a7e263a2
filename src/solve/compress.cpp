#include "edmc/compress.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edmc/error.hpp"
#include "model/repeats.hpp"
#include "model/text.hpp"
#include "reduce/irrelevant.hpp"

namespace edmc {
namespace {

void require_exact_values(const Constraints& constraints, bool taken_as_exact) {
  constexpr std::string_view why =
      "A point is removed because the others force its distances, and they do so only if no distance can vary";
  const Problem& problem = constraints.problem();
  for (std::size_t k = 0; k < problem.upper.size(); ++k) {
    if (constraints.is_exact(k)) continue;
    throw InputError(fmt::format("{}: compress needs exact values, but {} is a range. {}", place_text(problem, k),
                                 distance_text(problem, k), why));
  }
  if (taken_as_exact) return;
  const Rounding rounding = rounding_of(problem);
  if (rounding.tolerance.is_zero()) return;
  throw InputError(
      fmt::format("compress needs exact values, but these look rounded, by up to {:.3g}. {}. If they are exact, say so "
                  "with --exact; if not, use solve or fit",
                  rounding.largest, why));
}

void require_repeats_to_agree(const Problem& problem, const Repeats& repeats) {
  for (const std::vector<std::uint32_t>& readings : repeats.groups) {
    const std::size_t first = readings[0];
    for (const std::size_t other : readings) {
      if (problem.distances[other].value == problem.distances[first].value) continue;
      throw InputError(fmt::format("{}: {} disagrees with {} ({}). For repeated measurements, use fit",
                                   place_text(problem, other), distance_text(problem, other),
                                   distance_text(problem, first), place_text(problem, first)));
    }
  }
}

void report_misfit(const Constraints& constraints, const Misfit& misfit, Compression& result) {
  const Problem& problem = constraints.problem();
  std::string names;
  for (const Index a : misfit.points) {
    names += (names.empty() ? "" : ", ") + printable(problem.labels[a]);
    for (const Index b : misfit.points) {
      const std::optional<std::uint32_t> edge = a < b ? constraints.adjacency().find(a, b) : std::nullopt;
      if (edge && *edge < problem.distances.size()) result.conflict.push_back(*edge);
    }
  }
  std::ranges::sort(result.conflict);
  result.verdict = Compression::Verdict::no;
  result.reason =
      fmt::format("No points in dimension {} have the distances among {}.", constraints.question().dimension, names);
}

}  // namespace

Compression compress(const Problem& problem, const CompressOptions& options) {
  const Context context(options.run);
  validate(problem, &context);
  validate_dimension(options.dimension);
  const Constraints constraints(problem, {options.dimension, problem.squared, {}, false, problem.anchors}, &context);
  require_exact_values(constraints, options.exact);
  const Repeats repeats = find_repeats(problem, &context);
  require_repeats_to_agree(problem, repeats);

  Compression result;
  result.distances = repeats.pairs;
  try {
    const Work patience = 1'000'000 + 10 * static_cast<Work>(result.distances);
    Kernel kernel = remove_irrelevant_points(constraints, options.rule, options.cover, context, patience);
    result.rule = kernel.rule, result.parameter = kernel.parameter, result.bound = std::move(kernel.bound);
    result.kept = std::move(kernel.kept);
    result.kernel = restricted_to(problem, result.kept);
    result.verdict = Compression::Verdict::reduced;
    if (kernel.misfit) report_misfit(constraints, *kernel.misfit, result);
  } catch (const Stopped& stop) {
    result.reason = stop.interrupted ? "It was interrupted." : "Time ran out.";
  }
  return result;
}

}  // namespace edmc
