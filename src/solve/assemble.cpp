#include "solve/assemble.hpp"

#include <algorithm>
#include <cmath>

#include "engines/network_of.hpp"
#include "numeric/jointing.hpp"
#include "numeric/pose.hpp"
#include "numeric/refine.hpp"

namespace edmc {
namespace {

/// A weight and a coordinate may each be beyond the range of a double, where their product is not.
double scaled(const Rational& coordinate, const Rational& weight) {
  const double plain = coordinate.to_double() * std::sqrt(weight.to_double());
  if (std::isnormal(weight.to_double()) && std::isnormal(plain)) return plain;
  return coordinate.sign() * std::sqrt(abs(square(coordinate) * weight).to_double());
}

Points rows_of(const Frame& frame, std::size_t count) {
  Points rows(count, frame.rank());
  for (std::size_t k = 0; k < frame.coordinates.size(); ++k) {
    if (!frame.coordinates[k].is_zero())
      rows.values()[k] = scaled(frame.coordinates[k], frame.weights[k % frame.rank()]);
  }
  return rows;
}

Points rows_of(const Floats& floats, std::size_t count) {
  Points rows(count, floats.axes);
  std::ranges::copy(floats.coordinates, rows.values().begin());
  return rows;
}

Points rows_of(const Root& root, std::size_t count) {
  Points rows(count, root.axes);
  std::ranges::transform(root.centre, rows.values().begin(),
                         [&](double value) { return std::ldexp(value, root.scale); });
  std::size_t slot = count - root.combinations.size();
  for (const auto& [of, weights] : root.combinations) {
    for (std::size_t k = 0; k < of.size(); ++k) {
      for (int axis = 0; axis < root.axes; ++axis) rows[slot][axis] += weights[k].to_double() * rows[of[k]][axis];
    }
    ++slot;
  }
  return rows;
}

Points rows_of(const FieldFrame& field, std::size_t count) {
  const auto evaluated = [&](const std::vector<Row>& elements) {
    Row values(elements.size());
    for (std::size_t k = 0; k < elements.size(); ++k) {
      for (auto term = elements[k].rbegin(); term != elements[k].rend(); ++term)
        values[k] = values[k] * field.lower + *term;
    }
    return values;
  };
  return rows_of(Frame{evaluated(field.weights), evaluated(field.coordinates)}, count);
}

std::size_t axes_of(const Piece& piece) {
  return std::visit(
      [](const auto& positions) {
        if constexpr (requires { positions.axes; }) {
          return static_cast<std::size_t>(positions.axes);
        } else {
          return positions.weights.size();
        }
      },
      piece.positions);
}

void move_to_anchors(const Constraints& constraints, Points& layout) {
  std::vector<Index> rows;
  Points targets(constraints.anchors().size(), layout.dimension());
  for (const AnchoredPoint& anchor : constraints.anchors()) {
    std::ranges::transform(*constraints.anchor_position(anchor.point), targets[rows.size()].begin(),
                           &Rational::to_double);
    rows.push_back(anchor.point);
  }
  align(layout, rows, targets);
}

}  // namespace

Points with_axes(const Points& layout, std::size_t axes) {
  Points result(layout.size(), axes);
  for (std::size_t k = 0; k < layout.size(); ++k) {
    std::ranges::copy(layout[k].first(std::min(axes, layout.dimension())), result[k].begin());
  }
  return result;
}

Points assemble(const Constraints& constraints, const Placement& placement) {
  const Question& question = constraints.question();
  std::size_t axes = constraints.anchors().empty() ? std::min(question.dimension, 2) : question.dimension;
  for (const Piece& piece : placement.pieces) axes = std::max(axes, axes_of(piece));
  Jointing jointing(constraints.points(), axes);
  for (const Piece& piece : placement.pieces) {
    const auto rows = [&](const auto& positions) { return rows_of(positions, piece.points.size()); };
    jointing.add(piece.points, with_axes(std::visit(rows, piece.positions), axes));
  }
  Points layout = std::move(jointing).finish();
  if (!constraints.anchors().empty()) move_to_anchors(constraints, layout);
  return layout;
}

// Joints that are nearly flat, and combinations with large weights, cost digits.
bool may_lose_digits(const Placement& placement) {
  return placement.pieces.size() > 1 || std::holds_alternative<Root>(placement.pieces[0].positions);
}

void regain_digits(const Network& network, Points& layout, const Context& context) {
  double size = length_scale(network), worst = 0;
  for (const double value : layout.values()) size = std::max(size, std::abs(value));
  for (const Link& link : network.links) worst = std::max(worst, error_of(link, layout));
  if (worst > 1e-13 * size) refine(network, layout, {.iterations = 20, .good_enough = 1e-14 * size}, context);
}

Points presented(const Constraints& constraints, Points layout) {
  const auto dimension = static_cast<std::size_t>(constraints.question().dimension);
  if (constraints.anchors().empty()) standard_pose(layout);
  if (layout.dimension() != dimension) layout = with_axes(layout, dimension);
  if (constraints.anchors().empty()) return layout;

  move_to_anchors(constraints, layout);
  const std::vector<Number>& origin = constraints.anchors()[0].anchor->coordinates;
  for (std::size_t k = 0; k < layout.values().size(); ++k) layout.values()[k] += origin[k % dimension].to_double();
  for (const auto& [point, anchor] : constraints.anchors()) {
    std::ranges::transform(anchor->coordinates, layout[point].begin(), &Number::to_double);
  }
  return layout;
}

}  // namespace edmc
