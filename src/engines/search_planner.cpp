#include "engines/search_planner.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>
#include <span>
#include <tuple>
#include <unordered_map>

#include "check/search_plan.hpp"

namespace edmc {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

// A guess at the logarithm of the size of the search: a driver multiplies the cells, and so does a mirror choice, while
// a closing bar divides them.
class OrderCost {
 public:
  OrderCost(const Adjacency& adjacency, std::size_t axes) : adjacency_(adjacency), axes_(axes) {}

  double operator()(std::span<const Index> order) {
    constexpr double per_driver = 12, per_mirror = 1.6, per_closing = 5, too_many = 1e250;
    placed_.assign(order.size(), 0);
    double cells = 1, total = 0;
    for (std::size_t k = 0; k < order.size(); ++k) {
      int earlier = 0;
      for (const Arc& arc : adjacency_[order[k]]) earlier += placed_[arc.to];
      if (k > 0 && earlier == 0) return never;
      placed_[order[k]] = 1;
      const int surplus = earlier - static_cast<int>(std::min(k, axes_));
      for (int j = surplus; j < 0; ++j) cells *= per_driver;
      if (k > axes_) cells *= per_mirror;
      total += cells = std::min(cells, too_many);
      for (int j = 0; j < surplus; ++j) cells = std::max(1.0, cells / per_closing);
    }
    return std::log(total);
  }

 private:
  const Adjacency& adjacency_;
  std::size_t axes_;
  std::vector<char> placed_;
};

// The best of some greedy orders, improved by moving one point at a time.
std::vector<Index> good_order(const Core& core, const Adjacency& adjacency, std::size_t axes, Work work, Random& random,
                              const Context& context) {
  const auto size = static_cast<Work>(core.points + core.bars.size());
  OrderCost cost(adjacency, axes);
  std::vector<Index> best, order;
  double least = never;
  const auto consider = [&] {
    context.check();
    const double value = cost(order);
    if (value <= least) least = value, best = order;
  };
  for (Work k = 0; k <= 4 * work / size; ++k) {
    order = greedy_order(adjacency, static_cast<Index>(random.below(core.points)), core.points,
                         k % 2 == 0 ? PlanGrowth::onward : PlanGrowth::even, random);
    consider();
  }
  for (Work k = 0; k < 80 * work / size; ++k) {
    order = best;
    const auto from = order.begin() + static_cast<std::ptrdiff_t>(random.below(core.points));
    const auto to = order.begin() + static_cast<std::ptrdiff_t>(random.below(core.points));
    from < to ? std::rotate(from, from + 1, to + 1) : std::rotate(to, from, from + 1);
    consider();
  }
  return best;
}

class SupportChooser {
 public:
  SupportChooser(const Core& core, const Adjacency& adjacency, std::size_t axes, Random& random)
      : core_(core), adjacency_(adjacency), axes_(axes), random_(random), step_of_(core.points, core.points) {}

  void add(Index point) {
    PlanStep step{point};
    while (step.support.size() < std::min(spanning_.size(), axes_) && !step.flat) {
      step.support.push_back(next_support(step));
      step.flat = is_flat(step);
    }
    if (!step.flat) spanning_.push_back(point);
    step_of_[point] = static_cast<Index>(steps_.size());
    steps_.push_back(std::move(step));
  }

  std::vector<PlanStep> take() { return std::move(steps_); }

 private:
  [[nodiscard]] bool placed(Index point) const { return step_of_[point] < core_.points; }
  [[nodiscard]] bool joined(Index a, Index b) const { return adjacency_.find(a, b).has_value(); }

  // Whether the distance between two placed points is a bar or a driver.
  [[nodiscard]] bool known(Index a, Index b) const {
    const PlanStep& later = steps_[std::max(step_of_[a], step_of_[b])];
    return joined(a, b) || std::ranges::count(later.support, later.point == a ? b : a) > 0;
  }

  // The squared height of a point over the hull of `base`, as a share of its largest squared distance to it, if bars
  // join them all.
  [[nodiscard]] std::optional<double> height(Index point, std::vector<Index> base) const {
    base.push_back(point);
    const std::size_t size = base.size();
    std::vector<double> squared(size * size), gram(size * size);
    for (std::size_t i = 1; i < size; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const auto edge = adjacency_.find(base[i], base[j]);
        if (!edge) return std::nullopt;
        const Range& range = core_.bars[*edge].squared;
        squared[i * size + j] = range.lower.to_double() / 2 + range.upper.to_double() / 2;
      }
      for (std::size_t j = 1; j <= i; ++j) {
        gram[i * size + j] = (squared[i * size] + squared[j * size] - squared[i * size + j]) / 2;
      }
    }
    for (std::size_t k = 1; k + 1 < size; ++k) {
      for (std::size_t i = k + 1; i < size; ++i) {
        const double ratio = gram[i * size + k] / gram[k * size + k];
        for (std::size_t j = k + 1; j <= i; ++j) gram[i * size + j] -= ratio * gram[j * size + k];
      }
    }
    const double share = gram.back() / *std::ranges::max_element(squared);
    return std::isfinite(share) ? std::abs(share) : 0;
  }

  [[nodiscard]] bool is_flat(const PlanStep& step) const {
    return height(step.point, step.support).value_or(1) < 1e-9 && check::flat_weights(core_, adjacency_, step);
  }

  // Bars come before drivers, but not at the price of a support that is sure to be degenerate. Known distances within a
  // support keep its formula nearly linear, so a driver is best spent where later points can use it too.
  double merit(const PlanStep& step, Index candidate) {
    PlanStep longer = step;
    longer.support.push_back(candidate);
    double score = 1.5 * random_.uniform();
    if (joined(step.point, candidate)) {
      score += is_flat(longer) ? 1000 : 100;
    } else {
      for (const Arc& arc : adjacency_[step.point]) score += !placed(arc.to) && joined(arc.to, candidate) ? 1.5 : 0;
      score = std::min(score, 10.0);
    }
    if (step.support.empty()) {
      for (const Arc& arc : adjacency_[step.point]) score += placed(arc.to) && known(arc.to, candidate) ? 1 : 0;
      return score;
    }
    for (const Index other : step.support) score += known(other, candidate) ? 2 : 0;
    const auto share = height(candidate, step.support);
    return !share ? score : *share < 1e-12 ? score - 2000 : score + std::min(0.0, std::log10(20 * *share));
  }

  Index next_support(const PlanStep& step) {
    Index best = 0;
    double most = -never;
    const auto consider = [&](Index candidate) {
      if (!placed(candidate) || std::ranges::count(step.support, candidate) > 0) return;
      if (const double score = merit(step, candidate); score > most) most = score, best = candidate;
    };
    constexpr std::size_t enough = 24;
    std::size_t tried = 0;
    for (const Arc& arc : adjacency_[step.point]) {
      if (placed(arc.to) && ++tried <= enough) consider(arc.to);
    }
    if (step.support.empty() || most > 50) return best;
    for (const Arc& arc : adjacency_[step.support[0]]) consider(arc.to);
    for (const Index point : std::span(spanning_).last(std::min(enough, spanning_.size()))) consider(point);
    return best;
  }

  const Core& core_;
  const Adjacency& adjacency_;
  std::size_t axes_;
  Random& random_;
  std::vector<Index> step_of_, spanning_;
  std::vector<PlanStep> steps_;
};

}  // namespace

std::vector<Index> greedy_order(const Adjacency& adjacency, Index seed, std::size_t count, PlanGrowth growth,
                                Random& random) {
  struct Visit {
    int neighbours = 0;
    double rank = 0;
    bool placed = false;
  };
  std::unordered_map<Index, Visit> visits;
  std::priority_queue<std::tuple<int, double, Index>> queue;
  std::vector<Index> order;
  for (queue.emplace(0, 0, seed); !queue.empty() && order.size() < count;) {
    const Index point = std::get<Index>(queue.top());
    queue.pop();
    if (std::exchange(visits[point].placed, true)) continue;
    order.push_back(point);
    for (const Arc& arc : adjacency[point]) {
      Visit& visit = visits[arc.to];
      if (visit.placed) continue;
      const auto time = static_cast<double>(order.size());
      if (growth == PlanGrowth::onward) visit.rank = time + random.uniform();
      if (growth == PlanGrowth::even && visit.neighbours == 0) visit.rank = 4 * random.uniform() - time;
      ++visit.neighbours;
      queue.emplace(visit.neighbours, visit.rank, arc.to);
    }
  }
  return order;
}

std::vector<PlanStep> make_plan(const Core& core, const Adjacency& adjacency, Work work, Random& random,
                                const Context& context) {
  const std::size_t axes = std::min<std::size_t>(core.dimension, core.points - 1);
  SupportChooser chooser(core, adjacency, axes, random);
  for (const Index point : good_order(core, adjacency, axes, work, random, context)) {
    context.check();
    chooser.add(point);
  }
  return chooser.take();
}

}  // namespace edmc
