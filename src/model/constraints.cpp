#include "model/constraints.hpp"

#include <algorithm>

#include "model/induced.hpp"
#include "model/labels.hpp"
#include "model/limits.hpp"
#include "model/number_parts.hpp"

namespace edmc {
namespace {

Rational squared_distance(const Row& from, const Row& to) {
  Rational sum;
  for (std::size_t k = 0; k < from.size(); ++k) sum += square(from[k] - to[k]);
  return sum;
}

/// The powers of ten from 10^-limits::exponent up, each within an ulp.
constexpr auto units = [] {
  constexpr auto powers = powers_of_ten<long double, limits::exponent + 1>();
  std::array<double, 2 * limits::exponent + 1> all{};
  for (std::size_t k = 0; k < powers.size(); ++k) {
    all[limits::exponent + k] = static_cast<double>(powers[k]);
    all[limits::exponent - k] = static_cast<double>(1 / powers[k]);
  }
  return all;
}();

const Problem& no_problem() {
  static const Problem empty;
  return empty;
}

}  // namespace

Constraints::Constraints(const Problem& problem, Question question, const Context* threads)
    : problem_(&problem),
      threads_(threads),
      points_(static_cast<Index>(problem.labels.size())),
      question_(std::move(question)),
      absolute_tolerance_(question_.tolerance.absolute.to_double()),
      relative_tolerance_(question_.tolerance.relative.to_double()),
      anchors_(match_anchors(problem, question_.anchors, question_.dimension)) {
  brace_anchors();
}

Constraints::Constraints(Core core)
    : problem_(&no_problem()),
      points_(core.points),
      question_{.dimension = core.dimension, .squared = true, .distinct = core.distinct},
      bars_(std::move(core.bars)) {}

// An anchor lies in the hull of the base before it, or joins that base: either way its distances to the base fix it.
// A few anchors get all their distances, which gives the engines more to work with.
void Constraints::brace_anchors() {
  constexpr std::size_t few = 32;
  Hull hull;
  std::vector<Index> base;
  for (const auto& [point, anchor] : anchors_) {
    Row& position = anchor_positions_[point];
    for (std::size_t k = 0; k < anchor->coordinates.size(); ++k) {
      position.push_back(to_rational(anchor->coordinates[k]) - to_rational(anchors_[0].anchor->coordinates[k]));
    }
    for (const Index other : base) {
      const Rational value = squared_distance(anchor_positions_[other], position);
      bars_.push_back({other, point, {value, value}});
    }
    if (anchors_.size() <= few || hull.add(position)) base.push_back(point);
  }
}

const Row* Constraints::anchor_position(Index point) const {
  const auto found = anchor_positions_.find(point);
  return found == anchor_positions_.end() ? nullptr : &found->second;
}

const Number& Constraints::upper_value(std::size_t edge) const {
  return problem_->upper.empty() ? problem_->distances[edge].value : problem_->upper[edge];
}

bool Constraints::is_exact(std::size_t edge) const {
  if (edge >= problem_->distances.size()) return bars_[edge - problem_->distances.size()].squared.is_exact();
  const Number& value = problem_->distances[edge].value;
  if (!problem_->upper.empty() && problem_->upper[edge] != value) return false;
  return question_.tolerance.absolute.is_zero() && (question_.tolerance.is_zero() || NumberParts::is_zero(value));
}

bool Constraints::all_exact() const {
  const bool plainly_exact = problem_->upper.empty() && question_.tolerance.is_zero();
  for (std::size_t edge = plainly_exact ? problem_->distances.size() : 0; edge < size(); ++edge) {
    if (!is_exact(edge)) return false;
  }
  return true;
}

Rational Constraints::exact_squared(std::size_t edge) const {
  if (edge >= problem_->distances.size()) return bars_[edge - problem_->distances.size()].squared.lower;
  Rational value = to_rational(problem_->distances[edge].value);
  if (question_.squared) return value;
  return square(value);
}

Range Constraints::squared(std::size_t edge) const {
  if (edge >= problem_->distances.size()) return bars_[edge - problem_->distances.size()].squared;
  if (is_exact(edge)) {
    const Rational value = exact_squared(edge);
    return {value, value};
  }
  const Number &lower = problem_->distances[edge].value, &upper = upper_value(edge);
  Range range{std::max(to_rational(lower) - question_.tolerance.of(lower), Rational()),
              to_rational(upper) + question_.tolerance.of(upper)};
  if (question_.squared) return range;
  return {square(range.lower), square(range.upper)};
}

double Constraints::approximate_tolerance(const Number& value, double size) const {
  const double largest = std::max(absolute_tolerance_, relative_tolerance_ * size);
  if (question_.tolerance.digits <= 0 || size == 0) return largest;
  // Leaving out a unit that is too small to write only narrows the safe lengths.
  const int place = NumberParts::first_place(value) - question_.tolerance.digits + 1;
  if (std::abs(place) >= limits::exponent) return largest;
  return std::max(largest, units[place + limits::exponent]);
}

Interval Constraints::safe_lengths(std::size_t edge) const {
  if (edge >= problem_->distances.size()) {
    const Range& range = bars_[edge - problem_->distances.size()].squared;
    return {sqrt(range.lower.enclosure()).upper, sqrt(range.upper.enclosure()).lower};
  }
  // Each double below is within 10 units of 2^-52 of what it stands for, so a margin of 16 covers them all.
  constexpr double margin = 0x1p-48;
  const Number& value = problem_->distances[edge].value;
  double lower = value.to_double(), lower_room = approximate_tolerance(value, lower);
  double upper = lower, upper_room = lower_room;
  if (!problem_->upper.empty()) {
    upper = problem_->upper[edge].to_double();
    upper_room = approximate_tolerance(problem_->upper[edge], upper);
  }
  lower = std::max(lower - lower_room + margin * (lower + lower_room), 0.0);
  upper = (upper + upper_room) * (1 - margin);
  if (!question_.squared) return {lower, upper};
  return {std::sqrt(lower) * (1 + margin), std::sqrt(upper) * (1 - margin)};
}

const Adjacency& Constraints::adjacency() const {
  if (adjacency_) return *adjacency_;
  if (bars_.empty()) return adjacency_.emplace(points(), problem_->distances, threads_);
  std::vector<Pair> pairs(size());
  for (std::size_t edge = 0; edge < size(); ++edge) pairs[edge] = ends(edge);
  return adjacency_.emplace(points(), pairs, threads_);
}

std::optional<Range> Constraints::between(Index a, Index b) const {
  std::optional<Range> known;
  if (const Row* from = anchor_position(a), *to = anchor_position(b); from != nullptr && to != nullptr) {
    const Rational value = squared_distance(*from, *to);
    known = {value, value};
  }
  for (const Arc arc : adjacency().between(a, b)) {
    if (known) {
      known->intersect(squared(arc.edge));
    } else {
      known = squared(arc.edge);
    }
  }
  return known;
}

Core Constraints::core_of(std::span<const Index> chosen) const {
  const auto for_arcs = [&](Index point, const auto& visit) { std::ranges::for_each(adjacency()[point], visit); };
  return {static_cast<Index>(chosen.size()), question_.dimension, question_.distinct,
          bars_among(chosen, for_arcs, [&](std::size_t edge) { return squared(edge); })};
}

Problem restricted_to(const Problem& problem, std::span<const Index> points) {
  constexpr Index absent = -1;
  Problem part{.squared = problem.squared, .float_precision = problem.float_precision, .source = problem.source};
  std::vector<Index> local(problem.labels.size(), absent);
  for (const Index point : points) {
    local[point] = static_cast<Index>(part.labels.size());
    part.labels.push_back(problem.labels[point]);
  }
  for (std::size_t k = 0; k < problem.distances.size(); ++k) {
    const Distance& distance = problem.distances[k];
    if (local[distance.a] == absent || local[distance.b] == absent) continue;
    part.distances.push_back({local[distance.a], local[distance.b], distance.value});
    if (!problem.upper.empty()) part.upper.push_back(problem.upper[k]);
    if (!problem.sd.empty()) part.sd.push_back(problem.sd[k]);
    if (k < problem.lines.size()) part.lines.push_back(problem.lines[k]);
  }
  const LabelIndex index(part.labels);
  for (const Anchor& anchor : problem.anchors) {
    if (index.find(anchor.label)) part.anchors.push_back(anchor);
  }
  return part;
}

}  // namespace edmc
