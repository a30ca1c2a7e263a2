#include "solve/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/text.hpp"
#include "solve/decider.hpp"
#include "solve/shrink.hpp"

namespace edmc {
namespace {

/// "a, b and c", cut short after a few.
std::string listed(const std::vector<std::string>& items, const std::string& noun) {
  constexpr std::size_t most = 6;
  const std::size_t shown = items.size() <= most ? items.size() : most - 2;
  std::string text;
  for (std::size_t k = 0; k < shown; ++k) text += (k == 0 ? "" : k + 1 == items.size() ? " and " : ", ") + items[k];
  return shown == items.size() ? text : text + " and " + counted(items.size() - shown, "more " + noun);
}

class Explanation {
 public:
  Explanation(const Constraints& constraints, const Conflict& conflict, const Reach& reach)
      : constraints_(constraints),
        problem_(constraints.problem()),
        conflict_(conflict),
        reach_(reach),
        part_(constraints, conflict.pairs),
        space_(counted(constraints.question().dimension, "dimension")) {}

  [[nodiscard]] std::string sentence() const {
    if (conflict_.pairs.size() == 1) return one_pair(conflict_.pairs[0]);
    if (std::optional<std::string> text = polygon()) return *text;
    const std::size_t count = part_.points.size();
    std::vector<std::string> labels;
    for (const Index point : part_.points) labels.push_back(printable(problem_.labels[point]));
    const std::string points = fmt::format("{} points ({})", count, listed(labels, "point"));
    const bool distinct = constraints_.question().distinct;
    if (conflict_.pairs.size() == count * (count - 1) / 2 && !distinct) {
      if (reach_.fits_in) return fmt::format("these {} need {} dimensions", points, *reach_.fits_in);
      if (reach_.holds_in_all) return fmt::format("these {} fit in no number of dimensions", points);
    }
    if (std::optional<std::string> text = forced_length()) return *text;
    return fmt::format("{} among {} cannot all hold in {}{}", counted(conflict_.pairs.size(), "distance"), points,
                       reach_.holds_in_all ? "any number of dimensions" : space_,
                       distinct ? " with the points distinct" : "");
  }

 private:
  /// The pair with its value as the user gave it.
  [[nodiscard]] std::string text_of(Pair pair) const {
    const std::optional<std::uint32_t> edge = constraints_.adjacency().find(pair.a, pair.b);
    if (edge && *edge < problem_.distances.size()) return distance_text(problem_, *edge);
    return anchors_text(pair);
  }

  [[nodiscard]] std::string anchors_text(Pair pair) const {
    const Row *from = constraints_.anchor_position(pair.a), *to = constraints_.anchor_position(pair.b);
    Rational squared;
    for (std::size_t k = 0; from != nullptr && to != nullptr && k < from->size(); ++k)
      squared += square((*from)[k] - (*to)[k]);
    return fmt::format("the anchors' {} {:.10g}", pair_text(problem_, pair.a, pair.b), in_units(squared));
  }

  [[nodiscard]] double in_units(const Rational& squared) const {
    return constraints_.question().squared ? squared.to_double() : std::sqrt(squared.to_double());
  }

  [[nodiscard]] std::string one_pair(Pair pair) const {
    const Range& range = part_.core.bars[0].squared;
    if (range.lower <= range.upper) return text_of(pair) + " makes two points coincide";
    if (constraints_.anchor_position(pair.a) == nullptr)
      return "the readings of " + pair_text(problem_, pair.a, pair.b) + " disagree";
    return text_of(pair) + " disagrees with " + anchors_text(pair);
  }

  [[nodiscard]] std::optional<std::string> polygon() const {
    const std::vector<Bar>& bars = part_.core.bars;
    const Adjacency adjacency(part_.core.points, bars);
    for (Index point = 0; point < part_.core.points; ++point) {
      if (adjacency[point].size() != 2) return std::nullopt;
    }
    const auto longest = std::ranges::max_element(bars, {}, [](const Bar& bar) { return bar.squared.lower; });
    const auto span = static_cast<std::uint32_t>(longest - bars.begin());
    std::vector<std::string> path;
    Interval reached;
    for (Arc at{longest->a, span}; at.to != longest->b; path.push_back(text_of(conflict_.pairs[at.edge]))) {
      at = adjacency[at.to][adjacency[at.to][0].edge == at.edge ? 1 : 0];
      reached += sqrt(bars[at.edge].squared.upper.enclosure());
    }
    if (path.size() + 1 != bars.size()) return std::nullopt;
    const bool falls_short = reached.upper < sqrt(longest->squared.lower.enclosure()).lower;
    if (falls_short || (reach_.holds_in_all && !part_.core.distinct)) {
      return fmt::format("{} cannot span {}{}", listed(path, "distance"), text_of(conflict_.pairs[span]),
                         constraints_.question().squared ? " (all squared)" : "");
    }
    if (part_.core.dimension > 1 || part_.core.distinct || bars.size() == 3) return std::nullopt;
    path.insert(path.begin(), text_of(conflict_.pairs[span]));
    return "the ring of " + listed(path, "distance") + " cannot be folded onto a line";
  }

  [[nodiscard]] std::optional<std::string> forced_length() const {
    const auto& [forced, contradiction] = conflict_.refutation;
    if (forced.empty() || contradiction.points.size() != 2) return std::nullopt;
    const Pair pair{contradiction.points[0], contradiction.points[1]};
    const Forced& last = forced.back();
    const auto slot = [&](Index point) { return std::ranges::find(last.points, point) - last.points.begin(); };
    if (std::max(slot(pair.a), slot(pair.b)) == std::ssize(last.points)) return std::nullopt;
    Rational squared;
    for (std::size_t k = 0; k < last.frame.rank(); ++k) {
      squared += last.frame.weights[k] * square(last.frame.row(slot(pair.a))[k] - last.frame.row(slot(pair.b))[k]);
    }
    const std::optional<Range> given = constraints_.between(pair.a, pair.b);
    if (!given || given->contains(squared)) {
      if (!part_.core.distinct || !squared.is_zero()) return std::nullopt;
      return fmt::format("{} force the points {} to coincide", counted(conflict_.pairs.size(), "distance"),
                         pair_text(problem_, pair.a, pair.b));
    }
    const std::optional<Rational> exact = constraints_.question().squared ? squared : squared.exact_sqrt();
    return fmt::format(
        "{} contradicts {}, which force it to be {}", text_of(pair),
        counted(conflict_.pairs.size() - 1, "other distance"),
        exact && exact->is_integer() ? printable(exact->to_string()) : fmt::format("{:.15g}", in_units(squared)));
  }

  const Constraints& constraints_;
  const Problem& problem_;
  const Conflict& conflict_;
  const Reach& reach_;
  Part part_;
  std::string space_;
};

}  // namespace

Reach reach_of(const Constraints& constraints, const Conflict& conflict, const Context& context) {
  constexpr std::size_t most_points = 30;
  const Refutation& refutation = conflict.refutation;
  // Forced distances and stresses do not depend on the dimension.
  if (refutation.contradiction.points.size() == 2 ||
      std::holds_alternative<StressProof>(refutation.contradiction.argument))
    return {true};
  Part part(constraints, conflict.pairs);
  const int all = static_cast<int>(part.points.size()) - 1;  // So many dimensions hold any n points.
  if (part.core.dimension >= all) return {true};
  if (part.points.size() > most_points) return {};
  try {
    for (const int last = std::min(all, part.core.dimension + 2); part.core.dimension++ < last;) {
      const std::optional<Decision> decision = try_part(part.core, part.points, {}, 4 * first_turn, context).decision;
      if (!decision) return {};
      if (decision->is_yes()) return {false, part.core.dimension};
      if (part.core.dimension == all) return {true};
    }
  } catch (const Stopped&) {
    return {};
  }
  return {};
}

std::vector<std::size_t> distances_of(const Constraints& constraints, const Conflict& conflict) {
  std::vector<std::size_t> distances;
  for (const auto [a, b] : conflict.pairs) {
    const std::span<const Arc> arcs = constraints.adjacency().between(a, b);
    const Range all = constraints.between(a, b).value_or(Range{});
    const auto tightest = std::ranges::find_if(arcs, [&](Arc arc) {
      const Range own = constraints.squared(arc.edge);
      return own.lower == all.lower && own.upper == all.upper;
    });
    for (const Arc arc : tightest == arcs.end() ? arcs : std::span(tightest, 1)) {
      if (arc.edge < constraints.problem().distances.size()) distances.push_back(arc.edge);
    }
  }
  std::ranges::sort(distances);
  return distances;
}

std::string explain(const Constraints& constraints, const Conflict& conflict, const Reach& reach) {
  return Explanation(constraints, conflict, reach).sentence();
}

}  // namespace edmc
