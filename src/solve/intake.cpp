#include "solve/intake.hpp"

#include <algorithm>

#include "edmc/error.hpp"
#include "model/number_parts.hpp"
#include "model/text.hpp"

namespace edmc {

Intake::Intake(const Problem& problem, int dimension, const std::optional<Number>& tolerance, bool distinct,
               const Context& context)
    : question_{.dimension = dimension, .squared = problem.squared, .distinct = distinct} {
  validate(problem, &context);
  validate_dimension(dimension);
  if (tolerance && NumberParts::is_negative(*tolerance)) throw InputError("the tolerance cannot be negative");
  repeats_ = find_repeats(problem, &context);
  if (tolerance) {
    question_.tolerance = {to_rational(*tolerance)};
    largest_tolerance_ = question_.tolerance.absolute.to_double();
  } else {
    const Rounding rounding = rounding_of(problem, &context);
    question_.tolerance = rounding.tolerance, largest_tolerance_ = rounding.largest;
    is_rounded_ = !rounding.tolerance.is_zero();
  }
  for (const AnchoredPoint& matched : match_anchors(problem, problem.anchors, dimension, &notes_)) {
    question_.anchors.push_back(*matched.anchor);
  }
  require_agreement(problem);
}

void Intake::require_agreement(const Problem& problem) const {
  const auto lower = [&](std::size_t k) -> const Number& { return problem.distances[k].value; };
  const auto upper = [&](std::size_t k) -> const Number& {
    return problem.upper.empty() ? lower(k) : problem.upper[k];
  };
  for (const std::vector<std::uint32_t>& readings : repeats_.groups) {
    const std::size_t high = std::ranges::max(readings, {}, lower), low = std::ranges::min(readings, {}, upper);
    if (lower(high) <= upper(low)) continue;
    if (to_rational(lower(high)) - to_rational(upper(low)) <= question_.tolerance.of(lower(high))) continue;
    const std::size_t first = std::min(low, high), second = std::max(low, high);
    throw InputError(
        place_text(problem, second) + ": " + distance_text(problem, second) + " disagrees with " +
        distance_text(problem, first) + " (" + place_text(problem, first) +
        "). Give a --tolerance that covers the difference, or use `fit`, which takes each as one more reading");
  }
}

std::optional<Decision> Intake::empty_pair(const Constraints& constraints) const {
  std::vector<Pair> pairs;
  for (const std::vector<std::uint32_t>& readings : repeats_.groups) pairs.push_back(constraints.ends(readings[0]));
  for (std::size_t edge = 0; edge < constraints.problem().distances.size() && !question_.anchors.empty(); ++edge) {
    const auto [a, b] = constraints.ends(edge);
    if (a != b && constraints.anchor_position(a) != nullptr && constraints.anchor_position(b) != nullptr)
      pairs.push_back({a, b});
  }
  for (const auto [a, b] : pairs) {
    const std::optional<Range> range = constraints.between(a, b);
    if (range && range->lower > range->upper) return Decision{conflict_of(clique_contradiction({a, b})), "clique"};
  }
  return std::nullopt;
}

}  // namespace edmc
