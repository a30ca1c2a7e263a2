// Branch and prune without a threshold. Points are laterated in a discretising order; each mirror choice is taken both
// ways and each free swing is sampled, and of the partial layouts those with the least squared misfit go on. Ranking
// does the pruning, so that coarse samples and wide intervals do no harm: descent mends what is nearly right.
#include "numeric/layout/beam.hpp"

#include <numeric>

#include "numeric/layout/beam_order.hpp"
#include "numeric/layout/lateration.hpp"

namespace edmc {
namespace {

/// The ways in which one point was placed, each on a way of the point before.
struct Generation {
  std::vector<std::uint32_t> parent;
  std::vector<double> cost, position;
};

class Beam {
 public:
  Beam(const Patch& patch, std::size_t width, Random& random, Meter& meter)
      : patch_(patch),
        springs_(patch.springs),
        d_(patch.layout.dimension()),
        width_(width),
        samples_(4 << random.below(3)),
        random_(random),
        meter_(meter),
        adjacency_(springs_.points, springs_.list),
        order_(discretising_order(springs_, adjacency_, d_, 1 + width / 16, random, meter)),
        lateration_(d_) {
    assign_slots();
    states_.resize(slots_ * d_);
    for (std::size_t step = 0; step < order_.size(); ++step) select(branch(step), step);
  }

  [[nodiscard]] std::vector<Points> best(std::size_t count) const {
    const std::vector<double>& cost = history_.back().cost;
    std::vector<std::uint32_t> ways(cost.size());
    std::iota(ways.begin(), ways.end(), 0);
    std::ranges::sort(ways, {}, [&](std::uint32_t way) { return cost[way]; });
    std::vector<Points> found;
    for (std::size_t k = 0; k < std::min(ways.size(), 16 * count) && found.size() < count; ++k) {
      Points layout = trace(ways[k]);
      meter_.add(0.01 * order_.size() * (2 + found.size()));
      if (std::ranges::none_of(found, [&](const Points& other) { return alike(layout, other); })) {
        found.push_back(std::move(layout));
      }
    }
    return found;
  }

 private:
  /// A partial layout holds only the points that later ones are tied to, so a long chain costs no more than its links.
  void assign_slots() {
    step_.assign(springs_.moving, 0), slot_.assign(springs_.moving, 0);
    for (std::size_t step = 0; step < order_.size(); ++step) step_[order_[step]] = step;
    std::vector<std::vector<std::size_t>> freed(order_.size());
    std::vector<std::size_t> spare;
    for (const Index point : order_) {
      if (spare.empty()) spare.push_back(slots_++);
      slot_[point] = spare.back(), spare.pop_back();
      std::size_t last = step_[point];
      for (const Arc& arc : adjacency_[point]) last = arc.to < springs_.moving ? std::max(last, step_[arc.to]) : last;
      freed[last].push_back(slot_[point]);
      spare.insert(spare.end(), freed[step_[point]].begin(), freed[step_[point]].end());
    }
  }

  [[nodiscard]] const double* position(std::size_t way, Index point) const {
    return point < springs_.moving ? &states_[(way * slots_ + slot_[point]) * d_] : patch_.layout[point].data();
  }

  Generation branch(std::size_t step) {
    links_.clear(), repellers_.clear();
    for (const Arc& arc : adjacency_[order_[step]]) {
      if (arc.to < springs_.moving && step_[arc.to] > step) continue;
      (repels(springs_.list[arc.edge]) ? repellers_ : links_).push_back(arc);
    }
    const bool only_pose = springs_.moving == springs_.points && step <= d_ && links_.size() == step;
    const std::size_t ways = step == 0 ? 1 : history_.back().cost.size();
    Generation next;
    for (std::uint32_t way = 0; way < ways; ++way) {
      lateration_.clear();
      for (const Arc& arc : links_) {
        const Spring& spring = springs_.list[arc.edge];
        lateration_.add(position(way, arc.to), spring.lower, spring.upper - spring.lower);
      }
      const Locus locus = lateration_.locate();
      const std::size_t choices = only_pose || locus.height == 0 ? 1
                                  : locus.freedom == 1           ? 2
                                                                 : std::max(samples_, width_ / ways);
      sprout(next, way, choices, locus, step == 0 ? 0 : history_.back().cost[way]);
      meter_.add(lateration_.effort() + static_cast<double>(choices) * (0.08 + 0.006 * repellers_.size()));
    }
    return next;
  }

  void sprout(Generation& next, std::uint32_t way, std::size_t choices, const Locus& locus, double cost) {
    next.position.resize(next.position.size() + choices * d_);
    double* const first = &next.position[next.cost.size() * d_];
    if (choices == 2) {
      lateration_.choose(random_, first);
      lateration_.reflect(std::copy_n(first, d_, first + d_) - d_);
    }
    for (double* x = first; x != first + choices * d_; x += d_) {
      if (choices != 2) lateration_.choose(random_, x);
      if (links_.size() > d_ || locus.height == 0) lateration_.polish(x);
      // The random crumb breaks ties, which are the rule until the first check.
      double added = lateration_.misfit(x).cost + 1e-24 * random_.uniform();
      for (const Arc& arc : repellers_) {
        const double squared = squared_distance(x, position(way, arc.to), d_);
        if (squared < 0.04) added += (0.2 - std::sqrt(squared)) * (0.2 - std::sqrt(squared));
      }
      next.parent.push_back(way), next.cost.push_back(cost * (1 + 1e-9 * random_.uniform()) + added);
    }
  }

  void select(const Generation& all, std::size_t step) {
    std::vector<std::uint32_t> kept(all.cost.size());
    std::iota(kept.begin(), kept.end(), 0);
    if (kept.size() > width_) {
      const auto last = kept.begin() + static_cast<std::ptrdiff_t>(width_);
      std::ranges::nth_element(kept, last, {}, [&](std::uint32_t way) { return all.cost[way]; });
      kept.erase(last, kept.end());
    }
    Generation& next = history_.emplace_back();
    const std::size_t stride = slots_ * d_;
    spare_states_.resize(kept.size() * stride);
    double* state = spare_states_.data();
    for (const std::uint32_t way : kept) {
      const double* const x = &all.position[way * d_];
      next.parent.push_back(all.parent[way]), next.cost.push_back(all.cost[way]);
      next.position.insert(next.position.end(), x, x + d_);
      std::copy_n(&states_[all.parent[way] * stride], stride, state);
      std::copy_n(x, d_, state + slot_[order_[step]] * d_);
      state += stride;
    }
    states_.swap(spare_states_);
    meter_.add(1 + static_cast<double>(kept.size()) * (0.04 + 0.0005 * stride));
  }

  [[nodiscard]] Points trace(std::uint32_t way) const {
    Points layout = patch_.layout;
    for (std::size_t step = order_.size(); step-- > 0; way = history_[step].parent[way]) {
      std::copy_n(&history_[step].position[way * d_], d_, layout[order_[step]].begin());
    }
    return layout;
  }

  [[nodiscard]] static bool alike(const Points& a, const Points& b) {
    return std::ranges::equal(a.values(), b.values(), [](double x, double y) { return std::abs(x - y) < 0.25; });
  }

  const Patch& patch_;
  const Springs& springs_;
  std::size_t d_, width_, samples_;
  Random& random_;
  Meter& meter_;
  Adjacency adjacency_;
  std::vector<Index> order_;
  Lateration lateration_;
  std::vector<std::size_t> step_, slot_;
  std::size_t slots_ = 0;
  std::vector<Arc> links_, repellers_;
  std::vector<double> states_, spare_states_;
  std::vector<Generation> history_;
};

}  // namespace

std::vector<Points> beam_search(const Patch& patch, std::size_t width, Random& random, Meter& meter) {
  if (patch.springs.moving == 0) return {};
  constexpr std::size_t most_coordinates = 1 << 21;
  width =
      std::max<std::size_t>(std::min(width, most_coordinates / (patch.springs.moving * patch.layout.dimension())), 1);
  return Beam(patch, width, random, meter).best(1 + width / 48);
}

}  // namespace edmc
