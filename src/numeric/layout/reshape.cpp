// No one way out of a local minimum suits all graphs, so they take turns. A beam search wins where few drivers make the
// graph laterable, a lift where it is dense or its intervals are wide, and mirror moves where a layout is nearly right.
#include "numeric/layout/reshape.hpp"

#include "numeric/layout/beam.hpp"
#include "numeric/layout/descent.hpp"
#include "numeric/layout/lateration.hpp"
#include "numeric/layout/lift.hpp"

namespace edmc {
namespace {

/// Moves each moving point to a random place near another point of the patch.
void scatter(const Patch& patch, Points& layout, Random& random) {
  for (Index row = 0; row < patch.springs.moving; ++row) {
    const std::span<const double> near = patch.layout[random.below(patch.springs.points)];
    for (std::size_t k = 0; k < near.size(); ++k) layout[row][k] = near[k] + 0.5 * random.normal();
  }
}

/// Places a point anew from d of its neighbours, drawn at random, on the far side from where it is.
void mirror_move(const Patch& patch, Points& layout, Index row, Random& random) {
  const std::size_t d = layout.dimension();
  std::vector<Spring> links;
  std::ranges::copy_if(patch.springs.list, std::back_inserter(links),
                       [&](const Spring& spring) { return (spring.a == row || spring.b == row) && !repels(spring); });
  random.shuffle(links);
  links.resize(std::min(links.size(), d));
  Lateration lateration(d);
  for (const Spring& link : links)
    lateration.add(layout[link.a + link.b - row].data(), link.lower, link.upper - link.lower);
  lateration.locate();
  std::vector<double> one(d);
  lateration.choose(random, one.data());
  std::vector<double> other = one;
  lateration.reflect(other.data());
  const double* const now = layout[row].data();
  std::ranges::copy(squared_distance(now, one.data(), d) > squared_distance(now, other.data(), d) ? one : other,
                    layout[row].begin());
}

/// A moving end of a spring that is drawn by its squared misfit.
Index strained_point(const Patch& patch, Random& random) {
  double left = patch.cost * random.uniform();
  for (const Spring& spring : patch.springs.list) {
    const double excess = spring.excess(patch.layout.distance(spring.a, spring.b));
    left -= excess * excess;
    if (left < 0) return spring.b < patch.springs.moving && random.below(2) == 0 ? spring.b : spring.a;
  }
  return 0;
}

}  // namespace

bool reshape(Patch& patch, double leeway, double allowance, Random& random, Meter& meter) {
  if (patch.springs.moving == 0) return false;
  const double start = meter.spent(), deadline = start + allowance;
  Descent descent(patch, leeway, meter);
  const std::uint64_t kind = random.below(5);
  if (kind <= 1) {
    const double widest = std::max(allowance / patch.springs.moving, 4.0);
    for (Points& layout : beam_search(patch, static_cast<std::size_t>(widest), random, meter)) {
      if (descent.from(layout, deadline + allowance)) return true;
      if (meter.spent() > deadline + allowance) break;
    }
    return false;
  }
  do {
    Points layout = patch.layout;
    if (kind == 2) {
      for (std::uint64_t moves = 1 + random.below(3); moves > 0; --moves) {
        const auto any = static_cast<Index>(random.below(patch.springs.moving));
        mirror_move(patch, layout, random.below(3) == 0 ? any : strained_point(patch, random), random);
        meter.add(0.5 + 0.01 * patch.springs.list.size());
      }
    } else {
      if (kind == 4) scatter(patch, layout, random);
      lift_and_press(patch.springs, layout, 1 + random.below(2), 0.1 + 0.6 * random.uniform(), random, meter);
    }
    if (descent.from(layout, meter.spent() + 4 * allowance)) return true;
  } while (meter.spent() < deadline);
  return false;
}

}  // namespace edmc
