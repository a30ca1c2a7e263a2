#include "engines/polygon.hpp"

#include <cmath>
#include <queue>

namespace edmc {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();
constexpr double rounding = 1e-11;

/// A rational above sqrt(squared), by less than `unit`.
Rational root_above(const Rational& squared, const Rational& unit) {
  return ((squared / square(unit)).floor_sqrt() + 1) * unit;
}

}  // namespace

PolygonScan::PolygonScan(const Constraints& constraints, const Context& context)
    : constraints_(constraints), context_(context) {
  for (std::size_t edge = 0; edge < constraints.size(); ++edge) lengths_.push_back(constraints.safe_lengths(edge));
  for (Tree* tree : {&near_, &far_})
    tree->distance.assign(constraints.points(), unreached), tree->back.resize(constraints.points());
}

void PolygonScan::grow(Tree& tree, Index root, double radius) {
  for (const Index point : tree.reached) tree.distance[point] = unreached;
  tree.reached = {root}, tree.distance[root] = 0, tree.back[root] = {root};
  std::priority_queue<std::pair<double, Index>> queue;
  for (queue.emplace(0, root); !queue.empty();) {
    const auto [key, point] = queue.top();
    queue.pop();
    if (-key > tree.distance[point]) continue;
    left_ -= static_cast<Work>(constraints_.adjacency()[point].size() / 64 + 1);
    for (const Arc arc : constraints_.adjacency()[point]) {
      const double distance = tree.distance[point] + lengths_[arc.edge].upper;
      if (distance > radius || distance >= tree.distance[arc.to]) continue;
      if (tree.distance[arc.to] == unreached) tree.reached.push_back(arc.to);
      tree.distance[arc.to] = distance, tree.back[arc.to] = {point, arc.edge};
      queue.emplace(-distance, arc.to);
    }
  }
}

std::optional<Contradiction> PolygonScan::advance(Work work) {
  for (left_ = work; left_ > 0 && next_ < constraints_.points(); ++next_) {
    context_.check();
    const std::span<const Arc> arcs = constraints_.adjacency()[next_];
    double radius = 0;
    for (const Arc arc : arcs) radius = std::max(radius, arc.to > next_ ? lengths_[arc.edge].lower : 0);
    if (radius == 0) continue;
    grow(near_, next_, radius * (1 + rounding));
    for (const Arc arc : arcs) {
      const double length = lengths_[arc.edge].lower;
      if (arc.to < next_ || length == 0) continue;
      // The best path that does not end in this edge. The tree may reach `to` by either.
      const Arc direct = near_.back[arc.to];
      double best = unreached;
      for (const Arc last : constraints_.adjacency()[arc.to]) {
        const double distance = near_.distance[last.to] + lengths_[last.edge].upper;
        if (last.to == next_ || distance >= best || near_.back[last.to].to == arc.to) continue;
        best = distance, near_.back[arc.to] = last;
      }
      const bool is_tight = best <= length * (1 + rounding);
      std::optional<Contradiction> found = is_tight ? too_short(next_, arc.to) : std::nullopt;
      near_.back[arc.to] = direct;
      if (found) return found;
      if (is_tight) note_taut_paths(next_, arc.to, length);
    }
  }
  return std::nullopt;
}

// By Cauchy and Schwarz, sum |e_k|^2 / l_k >= |sum e_k|^2 / sum l_k for any l_k > 0. The lengths make it sharp.
std::optional<Contradiction> PolygonScan::too_short(Index from, Index to) const {
  Contradiction found{{to}};
  Row squares;
  std::size_t bits = 0;
  while (found.points.back() != from) {
    const Index point = found.points.back(), previous = near_.back[point].to;
    if (found.points.size() > near_.reached.size()) return std::nullopt;  // Zero lengths can lead back through `to`.
    squares.push_back(constraints_.between(point, previous).value_or(Range{}).upper);
    bits = std::max(bits, squares.back().bits());
    found.pairs.push_back({static_cast<Index>(found.points.size() - 1), static_cast<Index>(found.points.size())});
    found.points.push_back(previous);
  }
  found.pairs.push_back({0, static_cast<Index>(squares.size())});
  const Rational span = constraints_.between(from, to).value_or(Range{}).lower;
  for (const std::size_t precision : {std::size_t{20}, 3 * std::max(bits, span.bits()) + 64}) {
    const Rational unit = Rational::power_of_two(std::ilogb(span.to_double()) / 2 - static_cast<int>(precision));
    StressProof stress;
    Rational total;
    for (const Rational& squared : squares) {
      const Rational length = root_above(squared, unit);
      total += length, stress.weights.push_back(1 / length);
    }
    if (square(total) >= span) continue;
    stress.weights.push_back(-1 / total);
    found.argument = std::move(stress);
    return found;
  }
  return std::nullopt;
}

std::optional<Rational> PolygonScan::share_of(const Tree& tree, Index point, const Rational& squared) {
  Rational share;
  for (; tree.back[point].to != point; point = tree.back[point].to, --left_) {
    const std::optional<Rational> step = (constraints_.squared(tree.back[point].edge).upper / squared).exact_sqrt();
    if (!step) return std::nullopt;
    share += *step;
  }
  return share;
}

// Square roots of rationals only sum to another one if they are all rational multiples of it.
void PolygonScan::note_taut_paths(Index from, Index to, double length) {
  grow(far_, to, length * (1 + rounding));
  const Rational squared = constraints_.between(from, to).value_or(Range{}).lower;
  for (const Index point : far_.reached) {
    if (point == from || point == to || near_.distance[point] + far_.distance[point] > length * (1 + rounding))
      continue;
    context_.check();
    const std::optional<Rational> before = share_of(near_, point, squared), after = share_of(far_, point, squared);
    if (!before || !after || *before + *after != 1) continue;
    taut_.push_back({from, to, squared});
    taut_.push_back({from, point, square(*before) * squared});
    taut_.push_back({point, to, square(*after) * squared});
  }
}

}  // namespace edmc
