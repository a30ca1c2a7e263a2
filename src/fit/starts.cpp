#include "fit/starts.hpp"

#include "fit/growth.hpp"
#include "fit/landmarks.hpp"
#include "fit/statistics.hpp"
#include "numeric/layout/lift.hpp"
#include "numeric/layout_search.hpp"

namespace edmc::fitting {
namespace {

/// While it lives, the springs are easier to descend on. A spring far heavier than most would lock its ends the way
/// round that the start has them, so it is made lighter. Bounds, which leave a start free to stay crumpled, pull to
/// their middle, the more weakly the wider they are.
class Softened {
 public:
  Softened(Springs& springs, const Context& context)
      : list_(springs.list), changed_(list_.size() / parallel_block + 1) {
    const auto median = [&](const auto& value) {
      return sampled_quantile(list_.size(), 0.5, [&](std::size_t k) { return value(list_[k]); });
    };
    const double heaviest = 4 * median([](const Spring& spring) { return spring.weight; });
    const double usual_width = std::max(
        {median([](const Spring& spring) { return spring.upper - spring.lower; }), 0.1 * median(middle), 1e-30});
    for_blocks(&context, list_.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
      for (std::size_t k = begin; k < end; ++k) {
        Spring& spring = list_[k];
        if (spring.weight <= heaviest && spring.lower == spring.upper) continue;
        changed_[begin / parallel_block].emplace_back(k, spring);
        const double width = spring.upper - spring.lower;
        spring.weight = std::min(spring.weight, heaviest) / (1 + std::pow(width / usual_width, 2));
        spring.lower = spring.upper = middle(spring);
      }
    });
  }
  ~Softened() {
    for (const Changes& changes : changed_) {
      for (const auto& [position, spring] : changes) list_[position] = spring;
    }
  }
  Softened(const Softened&) = delete;
  Softened& operator=(const Softened&) = delete;

  [[nodiscard]] bool differs() const { return !std::ranges::all_of(changed_, &Changes::empty); }

 private:
  using Changes = std::vector<std::pair<std::size_t, Spring>>;

  std::span<Spring> list_;
  std::vector<Changes> changed_;  // By block.
};

/// The network with its fixed points set free, and each held to a few others that lie far apart.
Springs loosened(const Springs& springs, const Points& layout) {
  Springs loose{springs.points, springs.points, springs.list};
  const double weight = sampled_quantile(loose.list.size(), 0.5, [&](std::size_t k) { return loose.list[k].weight; });
  std::vector<double> gap(springs.points - springs.moving, std::numeric_limits<double>::max());
  for (std::size_t count = 0; count < std::min(gap.size(), layout.dimension() + 2); ++count) {
    const auto hub = static_cast<Index>(springs.moving + (std::ranges::max_element(gap) - gap.begin()));
    gap[hub - springs.moving] = -1;
    for (Index other = springs.moving; other < springs.points; ++other) {
      if (gap[other - springs.moving] < 0) continue;
      const double length = layout.distance(hub, other);
      loose.list.push_back({std::min(hub, other), std::max(hub, other), length, length, weight});
      gap[other - springs.moving] = std::min(gap[other - springs.moving], length);
    }
  }
  std::ranges::stable_sort(loose.list, {}, &Spring::a);
  return loose;
}

/// Whether the fixed points hold some moving point firmly enough to grow from.
bool can_grow_from_fixed(const Springs& springs, std::size_t dimension) {
  std::vector<Index> support(springs.moving);
  return std::ranges::any_of(springs.list, [&](const Spring& spring) {
    return spring.a < springs.moving && spring.b >= springs.moving && ++support[spring.a] > dimension;
  });
}

void start_by_growth(const Springs& springs, Points& layout, Random& random, Meter& meter) {
  const double caprice = springs.moving <= 100 ? 0.7 : 0;
  if (springs.moving == springs.points) return grow_from_seed(springs, layout, caprice, random, meter);
  if (can_grow_from_fixed(springs, layout.dimension()) && random.below(3) > 0) {
    Marks placed(springs.points, 1);
    std::fill_n(placed.begin(), springs.moving, 0);
    return grow(springs, layout, placed, caprice, random, meter);
  }
  const Springs loose = loosened(springs, layout);
  Points shape = layout;
  grow_from_seed(loose, shape, caprice, random, meter);
  relax(loose, shape, {10, 1e-2}, meter);
  adopt_shape(springs, std::move(shape), layout);
}

void start_by_mirrors(const Springs& springs, Points& layout, Random& random, Meter& meter) {
  const double residual = sampled_quantile(springs.list.size(), 0.6, [&](std::size_t k) {
    return std::abs(springs.list[k].excess(length_in(layout, springs.list[k])));
  });
  const Network network = network_of(springs, layout, meter.context());
  LayoutSearch search(network, {.slack = residual * (4 + 8 * random.uniform())}, meter.context());
  const auto work = static_cast<Work>(std::min(1e5 + 100.0 * springs.list.size(), 5e6));
  static_cast<void>(search.advance(work));
  meter.add(static_cast<double>(work));
  if (search.best()) adopt_shape(springs, *search.best(), layout);
}

void scatter(const Springs& springs, Points& layout, Random& random) {
  const double reach = middle(springs.list[random.below(springs.list.size())]) + middle(springs.list[0]);
  for (Index point = 0; point < springs.moving; ++point) {
    for (std::size_t k = 0; k < layout.dimension(); ++k) {
      const double centre = springs.moving < springs.points
                                ? layout[springs.moving + random.below(springs.points - springs.moving)][k]
                                : 0;
      layout[point][k] = centre + reach * random.normal() / 2;
    }
  }
}

}  // namespace

void make_start(Start start, Springs& springs, Points& layout, Random& random, Meter& meter) {
  if (start == Start::mirrors) return start_by_mirrors(springs, layout, random, meter);
  const Softened softened(springs, meter.context());
  switch (start) {
    case Start::landmarks:
      adopt_shape(springs, landmark_layout(springs, layout.dimension(), random, meter), layout);
      break;
    case Start::growth:
      start_by_growth(springs, layout, random, meter);
      break;
    case Start::lift:
      lift_and_press(springs, layout, 1, 0.3, random, meter);
      break;
    default:
      scatter(springs, layout, random);
      break;
  }
  if (softened.differs()) relax(springs, layout, {30, 0.3}, meter);
}

}  // namespace edmc::fitting
