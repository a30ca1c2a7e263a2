// Each clique is realized on its own, in rationals, and rounded. The motion that joins it to its parent is found from
// those two local shapes, never from placed points, so errors add up along the tree and are not amplified.
#include "engines/formula/coordinates.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "arithmetic/hull.hpp"
#include "geometry/vectors.hpp"

namespace edmc::formula {
namespace {

using Vector = std::vector<double>;
/// One vector for each point of a clique, or for each axis.
using Vectors = std::vector<Vector>;
using Squared = std::function<Rational(std::size_t, std::size_t)>;

/// Cholesky's factorisation with the largest pivot first, which keeps flat and nearly flat cliques accurate. With
/// `test`, it returns nothing unless the remainder is negligible.
std::optional<Vectors> local_shape(std::size_t count, const Squared& squared, std::size_t axes, bool test,
                                   const Context& context) {
  Row from_first(count), weights;
  for (std::size_t k = 1; k < count; ++k) from_first[k] = squared(0, k);
  const Rational negligible = std::ranges::max(from_first) * Rational::power_of_two(-140);
  std::vector<Row> along(count);
  const auto remainder = [&](std::size_t i, std::size_t j) {
    context.check();
    Rational rest = (from_first[i] + from_first[j] - (i == j ? Rational() : squared(i, j))) / 2;
    for (std::size_t k = 0; k < weights.size(); ++k) rest -= along[i][k] * along[j][k] * weights[k];
    return rest;
  };
  Vectors shape(count, Vector(axes));
  for (Row height = from_first; weights.size() < axes;) {
    const auto pivot = static_cast<std::size_t>(std::ranges::max_element(height) - height.begin());
    const Rational weight = height[pivot];
    if (weight <= negligible) break;
    for (std::size_t k = 0; k < count; ++k) {
      const Rational share = remainder(k, pivot) / weight;
      shape[k][weights.size()] = share.to_double() * std::sqrt(weight.to_double());
      height[k] -= square(share) * weight;
      along[k].push_back(share);
    }
    weights.push_back(weight);
  }
  for (std::size_t i = 0; test && i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      if (abs(remainder(i, j)) > 2 * negligible) return std::nullopt;
    }
  }
  return shape;
}

/// The length of a vector without its first `skipped` coordinates.
double tail_length(const Vector& vector, std::size_t skipped) {
  double length = 0;
  for (std::size_t k = skipped; k < vector.size(); ++k) length = std::hypot(length, vector[k]);
  return length;
}

/// Moves all vectors by one orthogonal map, which fixes the axes before `axis` and turns the rest of `vectors[pivot]`
/// onto that axis.
void turn_onto_axis(Vectors& vectors, std::size_t pivot, std::size_t axis) {
  Vector normal = vectors[pivot];
  const double length = tail_length(normal, axis);
  if (length == 0) return;
  for (std::size_t k = 0; k < normal.size(); ++k) normal[k] = k < axis ? 0 : normal[k] / length;
  const double side = normal[axis] < 0 ? -1 : 1;
  normal[axis] += side;
  for (Vector& vector : vectors) {
    add_scaled(vector, -2 * dot(vector, normal) / dot(normal, normal), normal);
    vector[axis] *= -side;
  }
}

/// The local shape of a clique, and the directions in which its axes have been placed.
struct Placed {
  Vectors shape, axes;
};

/// The offsets of some points from the first of them, and then the unit vectors.
Vectors offsets_and_units(const Vectors& shape, std::span<const std::size_t> slots) {
  Vectors vectors;
  for (const std::size_t slot : slots) add_scaled(vectors.emplace_back(shape[slot]), -1, shape[slots[0]]);
  for (std::size_t axis = 0; axis < shape[0].size(); ++axis) vectors.emplace_back(shape[0].size())[axis] = 1;
  return vectors;
}

/// The axes of a child whose first points are the parent's `slots`. Both copies of the shared points are turned into
/// the same triangular form, by Householder's QR with pivoting, and one turn is undone after the other.
Vectors joined_axes(const Vectors& shape, const Placed& parent, std::span<const std::size_t> slots) {
  const std::size_t shared = slots.size(), axes = shape[0].size();
  std::vector<std::size_t> own(shared);
  std::iota(own.begin(), own.end(), 0);
  Vectors here = offsets_and_units(shape, own), there = offsets_and_units(parent.shape, slots);
  for (std::size_t axis = 0; axis < std::min(axes, shared); ++axis) {
    const std::size_t pivot = std::ranges::max(own, {}, [&](std::size_t k) { return tail_length(here[k], axis); });
    turn_onto_axis(here, pivot, axis), turn_onto_axis(there, pivot, axis);
  }
  Vectors joined(axes, Vector(axes));
  for (std::size_t i = 0; i < axes; ++i) {
    for (std::size_t j = 0; j < axes; ++j) {
      add_scaled(joined[i], dot(here[shared + i], there[shared + j]), parent.axes[j]);
    }
  }
  return joined;
}

/// Sets the points that are new in this clique. Its first point is the origin of its shape.
void place(const TreeClique& clique, const Placed& placed, Points& points) {
  const std::span<const double> origin = points[clique.vertices[0]];
  for (std::size_t k = std::max<std::size_t>(1, clique.shared); k < clique.vertices.size(); ++k) {
    Vector position(origin.begin(), origin.begin() + std::ssize(placed.axes));
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
      add_scaled(position, placed.shape[k][axis], placed.axes[axis]);
    }
    std::ranges::copy(position, points[clique.vertices[k]].begin());
  }
}

bool within_bounds(const Completion& completion, std::span<const ModelValue> values) {
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Rational& value = values[k].value;
    const Rational slack = values[k].exact ? Rational() : value * Rational::power_of_two(-250);
    const Range* range = completion.range(completion.unknowns()[k].a, completion.unknowns()[k].b);
    if (value.sign() < (completion.core().distinct ? 1 : 0)) return false;
    if (range != nullptr && (value + slack < range->lower || value - slack > range->upper)) return false;
  }
  return true;
}

}  // namespace

std::optional<Points> coordinates_of(const Completion& completion, std::span<const ModelValue> values,
                                     const Context& context) {
  if (!within_bounds(completion, values)) return std::nullopt;
  const std::vector<TreeClique>& cliques = completion.cliques();
  Points points(completion.core().points, completion.core().dimension);
  std::size_t axes = 0;
  for (const TreeClique& clique : cliques) axes = std::clamp(clique.vertices.size() - 1, axes, points.dimension());
  std::vector<Placed> placed;
  for (const TreeClique& clique : cliques) {
    const auto squared = [&](std::size_t i, std::size_t j) {
      const Index a = clique.vertices[i], b = clique.vertices[j];
      const std::optional<std::size_t> unknown = completion.unknown(a, b);
      return unknown ? values[*unknown].value : completion.range(a, b)->lower;
    };
    std::optional<Vectors> shape = local_shape(clique.vertices.size(), squared, axes, !values.empty(), context);
    if (!shape) return std::nullopt;
    std::vector<std::size_t> slots;
    for (const Index point : std::span(clique.vertices).first(clique.shared)) {
      const std::vector<Index>& above = cliques[clique.parent].vertices;
      slots.push_back(std::ranges::find(above, point) - above.begin());
    }
    Vectors turned = slots.empty() ? offsets_and_units(*shape, {}) : joined_axes(*shape, placed[clique.parent], slots);
    place(clique, placed.emplace_back(Placed{std::move(*shape), std::move(turned)}), points);
  }
  return points;
}

}  // namespace edmc::formula
