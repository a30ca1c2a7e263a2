#include "solve/solution.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engines/existence.hpp"
#include "engines/network_of.hpp"
#include "graph/graph.hpp"
#include "model/number_parts.hpp"
#include "model/parallel.hpp"
#include "numeric/determinacy.hpp"
#include "solve/assemble.hpp"
#include "solve/shapes.hpp"

namespace edmc {
namespace {

/// The number of anchors that are affinely independent.
std::size_t independent_anchors(const Constraints& constraints) {
  Hull hull;
  for (const AnchoredPoint& anchor : constraints.anchors()) hull.add(*constraints.anchor_position(anchor.point));
  return hull.size();
}

/// One body has one shape. It also has one place if the anchors span it.
bool is_proved_unique(const Constraints& constraints, const Decision& decision) {
  if (!decision.one_shape || constraints.anchors().empty()) return decision.one_shape;
  return independent_anchors(constraints) ==
         std::get<Frame>(std::get<Placement>(decision.evidence).pieces[0].positions).rank() + 1;
}

/// The constraints in floating point: the decider's, if it laid out the whole, or else built when first needed.
class Numerics {
 public:
  Numerics(const Constraints& constraints, const WholeLayout* whole, const Context& context)
      : constraints_(constraints), whole_(whole), context_(context) {}

  const Network& network() {
    if (whole_ != nullptr) return whole_->network();
    // With no clock, since a `yes` needs its coordinates even once time has run out.
    return own_ ? *own_ : own_.emplace(network_of(constraints_, Context({.threads = context_.threads()})));
  }

  std::vector<Index> undetermined(const Points& layout) {
    context_.describe("looking for points that can flip or move");
    context_.check();
    return undetermined_points(network(), with_axes(layout, network().dimension), context_,
                               whole_ != nullptr ? whole_->search().one_shape() : std::span<const Index>());
  }

 private:
  const Constraints& constraints_;
  const WholeLayout* whole_;
  const Context& context_;
  std::optional<Network> own_;
};

std::string resolution_note(const Constraints& constraints, const Points& points, const Context& context) {
  double size = 0;
  for (const double value : points.values()) size = std::max(size, std::abs(value));
  const std::vector<Distance>& distances = constraints.problem().distances;
  constexpr int none = -std::numeric_limits<int>::max();
  const int shortest = -parallel_max(&context, distances.size(), none, [&](std::size_t k) {  // As a power of ten.
    return NumberParts::is_zero(distances[k].value) ? none : -NumberParts::first_place(distances[k].value);
  });
  const bool squared = constraints.question().squared;
  const double resolution = size * 0x1p-52,
               tolerance = squared ? 0 : constraints.question().tolerance.absolute.to_double();
  if (resolution < 1e-6 * std::pow(10.0, shortest / (squared ? 2.0 : 1.0)) &&
      (tolerance == 0 || resolution < tolerance))
    return "";
  return fmt::format(
      "The coordinates are rounded to about {:.1g}, which is too coarse for some distances. The proof is not affected.",
      resolution);
}

ShapeList find_shapes(const Constraints& constraints, const Points& layout, const Context& context) {
  context.describe("listing the shapes");
  const auto prove = [&](const Core& core, const Points& near) -> std::optional<Placement> {
    std::optional<Piece> piece = Existence(core, {}, context).prove(near, 1'000'000);
    if (!piece) return std::nullopt;
    return Placement{{}, {std::move(*piece)}};
  };
  return list_shapes(constraints.core_of(first_vertices(constraints.points())), layout, prove, context);
}

}  // namespace

Solution describe_solution(const Constraints& constraints, const Decision& decision, const WholeLayout* whole,
                           bool all_shapes, const Context& context) {
  Solution solution;
  Yes& yes = solution.yes;
  const auto& placement = std::get<Placement>(decision.evidence);
  Numerics numerics(constraints, whole, context);
  Points layout = assemble(constraints, placement);
  if (may_lose_digits(placement)) regain_digits(numerics.network(), layout, context);
  try {
    if (is_proved_unique(constraints, decision)) {
      yes.uniqueness = Uniqueness::proved;
    } else {
      yes.undetermined = numerics.undetermined(layout);
      yes.uniqueness = yes.undetermined.empty() ? Uniqueness::generic : Uniqueness::undetermined;
    }
  } catch (const Stopped&) {
    yes.uniqueness = Uniqueness::unexamined;
  }
  yes.points = presented(constraints, std::move(layout));
  if (std::string note = resolution_note(constraints, yes.points, context); !note.empty())
    solution.notes.push_back(std::move(note));
  if (!all_shapes) return solution;

  if (const std::size_t held = independent_anchors(constraints);
      held > 0 && held <= yes.points.dimension() && !yes.undetermined.empty()) {
    solution.notes.push_back(
        fmt::format("The anchors do not fix the frame. Each shape is given once, and may also be {} about them.",
                    held == yes.points.dimension() ? "mirrored" : "turned or mirrored"));
  }
  if (decision.one_shape) {
    yes.shapes = {{yes.points}, true};
    return solution;
  }
  ShapeList list = find_shapes(constraints, yes.points, context);
  for (Points& shape : list.shapes.found) shape = presented(constraints, std::move(shape));
  if (list.shapes.complete && list.shapes.found.size() == 1 && constraints.anchors().empty()) {
    yes.uniqueness = constraints.all_exact() ? Uniqueness::proved : Uniqueness::generic;
    yes.undetermined.clear();
  }
  yes.shapes = std::move(list.shapes);
  solution.census = std::move(list.census);
  return solution;
}

}  // namespace edmc
