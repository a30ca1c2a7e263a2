#include "engines/existence/guesses.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>

#include "geometry/vectors.hpp"
#include "model/adjacency.hpp"

namespace edmc {
namespace {

using Vector = std::vector<double>;

void remove_component(std::span<double> vector, std::span<const double> unit) {
  add_scaled(vector, -dot(vector, unit), unit);
}

/// The pairs with no exact bar: those with a common neighbour first, and in a small core all others too.
std::vector<Pair> missing_pairs(const Core& core) {
  constexpr std::size_t small = 40, most = 100'000;
  const Adjacency adjacency(core.points, core.bars);
  std::unordered_set<std::uint64_t> seen;
  for (const Bar& bar : core.bars) {
    if (bar.squared.is_exact()) seen.insert(pair_key(bar.a, bar.b));
  }
  std::vector<Pair> pairs;
  const auto offer = [&](Index a, Index b) {
    if (a < b && seen.insert(pair_key(a, b)).second) pairs.push_back({a, b});
  };
  for (Index middle = 0; middle < core.points && pairs.size() < most; ++middle) {
    const std::span<const Arc> arcs = adjacency[middle].first(std::min(adjacency[middle].size(), small));
    for (const Arc a : arcs) {
      for (const Arc b : arcs) offer(a.to, b.to);
    }
  }
  for (Index b = 0; b < core.points && core.points <= small; ++b) {
    for (Index a = 0; a < b; ++a) offer(a, b);
  }
  return pairs;
}

/// The largest rational of which all exact squared lengths are whole multiples, and the largest of those lengths.
struct Lattice {
  Rational unit = 1, longest;

  explicit Lattice(const Core& core) {
    for (const auto& [a, b, squared] : core.bars) {
      if (!squared.is_exact() || squared.lower.is_zero()) continue;
      unit = longest.is_zero() ? squared.lower : unit / (squared.lower / unit).denominator();
      longest = std::max(longest, squared.lower);
    }
  }
};

template <class Squared>
std::vector<Brace> recognise(const Core& core, const Rational& accuracy, Squared squared) {
  const Lattice lattice(core);
  const std::vector<Pair> pairs = missing_pairs(core);
  std::vector<Brace> braces;
  for (const auto [a, b] : pairs) {
    const Rational value = squared(a, b) / lattice.unit,
                   error = accuracy * std::max(value, lattice.longest / lattice.unit);
    const Rational simplest = Rational::simplest_between(value - error, value + error);
    // Fractions with denominators up to q are about 1 / q^2 apart.
    const bool is_no_accident = error * square(simplest.denominator()) * pairs.size() * 16 < 1;
    if (is_no_accident || value < square(accuracy) * lattice.longest / lattice.unit)
      braces.push_back({a, b, simplest * lattice.unit});
  }
  return braces;
}

}  // namespace

std::vector<Brace> active_bounds(const Core& core, const Points& layout) {
  std::vector<Brace> braces;
  for (const auto& [a, b, squared] : core.bars) {
    if (squared.is_exact()) continue;
    const double length = layout.distance(a, b), lower = std::sqrt(squared.lower.to_double()),
                 upper = std::sqrt(squared.upper.to_double());
    const double margin = std::min(1e-3 * (upper - lower), 1e-7 * upper);
    if (length >= upper - margin) {
      braces.push_back({a, b, squared.upper});
    } else if (length <= lower + margin && lower > 0) {
      braces.push_back({a, b, squared.lower});
    }
  }
  return braces;
}

std::vector<Brace> rational_distances(const Core& core, const Points& layout, double accuracy) {
  return recognise(core, Rational::from_double(accuracy),
                   [&](Index a, Index b) { return square(Rational::from_double(layout.distance(a, b))); });
}

std::vector<Brace> rational_distances(const Core& core, const PreciseLayout& layout) {
  return recognise(core, Rational::power_of_two(6 - layout.correct_bits()), [&](Index a, Index b) {
    return to_rational(layout.squared_distance(a, b)) * layout.squared_unit();
  });
}

bool add_parallelograms(const Core& core, const Points& layout, Linkage& linkage) {
  const Adjacency adjacency(core.points, core.bars);
  const auto is_parallelogram = [&](Index a, Index b, Index c, Index d) {
    double gap = 0;
    for (std::size_t k = 0; k < layout.dimension(); ++k)
      gap += std::abs(layout[a][k] - layout[b][k] + layout[c][k] - layout[d][k]);
    return gap < 1e-7 * (layout.distance(a, b) + layout.distance(b, c));
  };
  bool added = false;
  for (Index a = 0; a < core.points; ++a) {
    std::map<Index, std::vector<Index>> ways;  // To each point two bars on.
    for (const Arc b : adjacency[a]) {
      for (const Arc c : adjacency[b.to]) {
        if (c.to <= a || b.to < a) continue;
        for (const Index d : ways[c.to]) {
          if (is_parallelogram(a, b.to, c.to, d))
            added |= linkage.dependencies.add({{a, 1}, {b.to, -1}, {c.to, 1}, {d, -1}}, 0);
        }
        ways[c.to].push_back(b.to);
      }
    }
  }
  return added;
}

std::vector<Brace> flex_pins(const Core& core, const Points& layout) {
  const std::size_t axes = layout.dimension();
  std::vector<Vector> spanned;  // An orthonormal basis of the rows of the rigidity matrix.
  const auto adds_rank = [&](Index a, Index b, double least) {
    const double length = layout.distance(a, b);
    if (length == 0) return false;
    Vector row(layout.values().size());
    for (std::size_t k = 0; k < axes; ++k)
      row[b * axes + k] = -(row[a * axes + k] = (layout[a][k] - layout[b][k]) / length);
    for (const Vector& unit : spanned) remove_component(row, unit);
    const double rest = std::sqrt(dot(row, row));
    if (!(rest > least)) return false;
    for (double& entry : row) entry /= rest;
    return spanned.push_back(std::move(row)), true;
  };
  for (const Bar& bar : core.bars) {
    if (bar.squared.is_exact()) adds_rank(bar.a, bar.b, 1e-7);
  }
  const Lattice lattice(core);
  std::vector<Brace> pins;
  for (const auto [a, b] : missing_pairs(core)) {
    if (!adds_rank(a, b, 1e-3)) continue;
    const Rational value = square(Rational::from_double(layout.distance(a, b))) / lattice.unit;
    pins.push_back(
        {a, b, Rational::simplest_between(value * Rational(199, 200), value * Rational(201, 200)) * lattice.unit});
  }
  return pins;
}

// Gram-Schmidt, each time along the point that is furthest off the axes so far.
Points flattened(const Points& layout, double thickness) {
  Points rest(layout.size(), layout.dimension());
  for (std::size_t k = 0; k < rest.values().size(); ++k)
    rest.values()[k] = layout.values()[k] - layout[0][k % layout.dimension()];
  std::vector<Vector> columns;
  for (double size = 0; columns.size() < layout.dimension();) {
    std::size_t far = 0;
    for (std::size_t point = 0; point < rest.size(); ++point) {
      if (dot(rest[point], rest[point]) > dot(rest[far], rest[far])) far = point;
    }
    const double height = std::sqrt(dot(rest[far], rest[far]));
    size = std::max(size, height);
    if (height <= thickness * size) break;
    Vector unit(rest[far].begin(), rest[far].end());
    for (double& entry : unit) entry /= height;
    Vector& column = columns.emplace_back();
    for (std::size_t point = 0; point < rest.size(); ++point)
      column.push_back(dot(rest[point], unit)), remove_component(rest[point], unit);
  }
  Points flat(layout.size(), std::max<std::size_t>(columns.size(), 1));
  for (std::size_t axis = 0; axis < columns.size(); ++axis) {
    for (std::size_t point = 0; point < flat.size(); ++point) flat[point][axis] = columns[axis][point];
  }
  return flat;
}

}  // namespace edmc
