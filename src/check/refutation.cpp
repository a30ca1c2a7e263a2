#include "check/refutation.hpp"

#include <unordered_map>
#include <unordered_set>

#include "check/arguments.hpp"
#include "check/frame.hpp"
#include "check/rejection.hpp"

namespace edmc::check {
namespace {

// By induction, every solution has the earlier points in the shape of the frame. If the next point is in the hull of
// its support, its distances to the support hold it there. If the support spans the earlier points, they fix its foot
// and its height. Either way its distances to all earlier points are those of the frame, in any dimension.
void add_forced(const Forced& forced, const Naming& naming, Known& known, const Context& context) {
  const std::vector<Index> points = naming(forced.points);
  const FramePositions frame(forced.frame, points.size());
  std::unordered_map<Index, Index> earlier;
  Hull all_earlier;
  for (Index slot = 0; slot < points.size(); ++slot) {
    context.check();
    Hull support;
    known.for_neighbours(points[slot], [&](Index other) {
      const auto found = earlier.find(other);
      const std::optional<Rational> value = found == earlier.end() ? std::nullopt : known.exact(points[slot], other);
      if (value && frame.are_apart_by(slot, found->second, *value)) support.add(frame.row(found->second));
      return support.size() < all_earlier.size();
    });
    require(support.size() == all_earlier.size() || support.contains(frame.row(slot)),
            "the distances of the input do not force a point of a frame");
    if (all_earlier.size() <= frame.axes()) all_earlier.add(frame.row(slot));
    earlier.emplace(points[slot], slot);
  }
  for (const auto [a, b] : forced.pairs) {
    context.check();
    require(a < points.size() && b < points.size(), "a forced pair is outside its frame");
    known.add(points[a], points[b], frame.squared_distance(a, b));
  }
}

void check_contradiction(const Contradiction& contradiction, const Naming& naming, const Known& known,
                         const Question& question, const Context& context) {
  const std::vector<Index> points = naming(contradiction.points);
  Core core{static_cast<Index>(points.size()), question.dimension, question.distinct};
  std::unordered_set<std::uint64_t> seen;
  for (const auto [a, b] : contradiction.pairs) {
    require(a < core.points && b < core.points && a != b && seen.insert(pair_key(a, b)).second,
            "a pair of the contradiction is out of range or repeated");
    std::optional<Range> range = known.between(points[a], points[b]);
    if (!range) throw Rejection("the contradiction uses a distance that the input does not have");
    if (range->lower > range->upper) return;
    core.bars.push_back({a, b, std::move(*range)});
  }
  std::visit([&](const auto& argument) { refute(core, argument, context); }, contradiction.argument);
}

}  // namespace

void check_refutation(const Constraints& constraints, const Refutation& refutation, const Naming& naming,
                      const Context& context) {
  Known known(constraints);
  for (const Forced& forced : refutation.forced) add_forced(forced, naming, known, context);
  check_contradiction(refutation.contradiction, naming, known, constraints.question(), context);
}

}  // namespace edmc::check
