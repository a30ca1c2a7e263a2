// No one way out of a local minimum suits all graphs, so they take turns. A beam search wins where few drivers make the
// graph laterable, a lift where it is dense or its intervals are wide, and mirror moves where a layout is nearly right.
#include "numeric/layout/reshape.hpp"

#include "numeric/layout/beam.hpp"
#include "numeric/layout/descent.hpp"
#include "numeric/layout/glide.hpp"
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

/// A moving end of a spring that is drawn by its misfit.
Index strained_point(const Springs& springs, const Points& layout, Random& random) {
  Index drawn = 0;
  double total = 0;
  for (const Spring& spring : springs.list) {
    const double misfit = std::abs(spring.excess(layout.distance(spring.a, spring.b)));
    total += misfit;
    if (random.uniform() * total < misfit)
      drawn = spring.b < springs.moving && random.below(2) == 0 ? spring.b : spring.a;
  }
  return drawn;
}

class Reshaper {
 public:
  Reshaper(Patch& patch, double leeway, double allowance, Random& random, Meter& meter)
      : patch_(patch),
        allowance_(allowance),
        deadline_(meter.spent() + allowance),
        random_(random),
        meter_(meter),
        descent_(patch, leeway, meter) {}

  bool by_beam() {
    const auto width = static_cast<std::size_t>(std::max(allowance_ / patch_.springs.moving, 4.0));
    for (Points& layout : beam_search(patch_, width, random_, meter_)) {
      if (descend(layout)) return true;
      if (meter_.spent() > deadline_ + allowance_) break;
    }
    return false;
  }

  /// A walk from one local minimum to the next, which may climb a little.
  bool by_mirror_moves() {
    const double heat = 1.2 * random_.uniform();
    Points walker = patch_.layout;
    double height = std::numeric_limits<double>::max(), record = height;
    do {
      Points layout = walker;
      for (std::uint64_t moves = 1 + random_.below(3); moves > 0; --moves) {
        const auto any = static_cast<Index>(random_.below(patch_.springs.moving));
        mirror_move(patch_, layout, random_.below(2) == 0 ? any : strained_point(patch_.springs, walker, random_),
                    random_);
        meter_.add(0.5 + 0.02 * patch_.springs.list.size());
      }
      // Most moves lead nowhere, which gradients show at a fraction of the cost of Newton steps.
      const double cost = glide(patch_.springs, layout, 0, 0.03, deadline_ + allowance_, meter_);
      if (cost < 0.95 * record) {
        record = cost;
        if (Points polished = layout; descend(polished)) return true;
      }
      if (cost * std::pow(random_.uniform(), heat) < height) walker = std::move(layout), height = cost;
    } while (meter_.spent() < deadline_);
    return false;
  }

  bool by_lifts(bool afresh) {
    do {
      Points layout = patch_.layout;
      if (afresh) scatter(patch_, layout, random_);
      const std::size_t extra = 1 + random_.below(2);
      lift_and_press(patch_.springs, layout, extra, 0.1 + 0.6 * random_.uniform(), random_, meter_);
      if (descend(layout)) return true;
    } while (afresh && meter_.spent() < deadline_);
    return false;
  }

 private:
  bool descend(Points& layout) { return descent_.from(layout, meter_.spent() + 4 * allowance_); }

  Patch& patch_;
  double allowance_, deadline_;
  Random& random_;
  Meter& meter_;
  Descent descent_;
};

}  // namespace

bool reshape(Patch& patch, double leeway, double allowance, Random& random, Meter& meter) {
  if (patch.springs.moving == 0) return false;
  Reshaper reshaper(patch, leeway, allowance, random, meter);
  // A large graph with no links to spare has too many drivers, and too few checks, for a beam.
  const bool loose =
      patch.springs.moving > 30 && patch.springs.list.size() <= patch.springs.moving * patch.layout.dimension();
  const std::uint64_t draw = random.below(16);
  return draw < (loose ? 2 : 6)     ? reshaper.by_beam()
         : draw < (loose ? 14 : 12) ? reshaper.by_mirror_moves()
                                    : reshaper.by_lifts(draw % 2 == 0);
}

}  // namespace edmc
