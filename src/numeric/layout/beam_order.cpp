// A point with d earlier neighbours doubles the number of partial layouts, each neighbour fewer multiplies it by the
// samples of a driver, and each one more divides it by about as much. An order is as good as those numbers are small.
#include "numeric/layout/beam_order.hpp"

#include <queue>
#include <utility>

namespace edmc {
namespace {

constexpr double bits_of_a_driver = 4;

class GreedyOrder {
 public:
  GreedyOrder(const Springs& springs, const Adjacency& adjacency, std::size_t dimension, Random& random)
      : springs_(springs),
        adjacency_(adjacency),
        dimension_(static_cast<double>(dimension)),
        random_(random),
        support_(springs.moving),
        taken_(springs.moving) {
    for (const Spring& spring : springs.list) support_[spring.a] += spring.b >= springs.moving && !repels(spring);
    const bool afloat = springs.moving == springs.points;
    for (Index point = 0; point < springs.moving; ++point)
      queue_.emplace(afloat ? random.uniform() : merit(point), point);
    for (double bits = 0; order.size() < springs.moving;) {
      const Index point = take();
      // The first points of a patch that nothing holds only fix its pose.
      const double before = static_cast<double>(order.size() - 1);
      const double missing = (afloat ? std::min(dimension_, before) : dimension_) - support_[point];
      bits = std::max(bits + missing * bits_of_a_driver + (missing >= 0 && (!afloat || before > dimension_)), 0.0);
      if (missing != 0) size += std::exp2(std::min(bits + (missing < 0 ? bits_of_a_driver : 0), 500.0));
    }
  }

  std::vector<Index> order;
  double size = 0;

 private:
  template <class Visit>
  void open_neighbours(Index point, Visit visit) const {
    for (const Arc& arc : adjacency_[point]) {
      if (arc.to < springs_.moving && !taken_[arc.to] && !repels(springs_.list[arc.edge])) visit(arc.to);
    }
  }

  /// Most support first; then what brings a check nearest. A point that leads nowhere checks nothing and can wait.
  double merit(Index point) {
    double ahead = -1;
    open_neighbours(point, [&](Index next) { ahead = std::max(ahead, std::min(support_[next], dimension_)); });
    if (ahead < 0 && support_[point] <= dimension_) return 0;
    return support_[point] + (ahead + 1 + 1.5 * random_.uniform()) / (dimension_ + 3);
  }

  Index take() {
    while (taken_[queue_.top().second]) queue_.pop();
    const Index point = queue_.top().second;
    taken_[point] = 1, order.push_back(point);
    open_neighbours(point, [&](Index next) { ++support_[next]; });
    open_neighbours(point, [&](Index next) { queue_.emplace(merit(next), next); });
    return point;
  }

  const Springs& springs_;
  const Adjacency& adjacency_;
  double dimension_;
  Random& random_;
  std::vector<double> support_;
  std::vector<char> taken_;
  std::priority_queue<std::pair<double, Index>> queue_;
};

}  // namespace

std::vector<Index> discretising_order(const Springs& springs, const Adjacency& adjacency, std::size_t dimension,
                                      std::size_t tries, Random& random, Meter& meter) {
  const auto links = static_cast<double>(springs.list.size());
  std::vector<Index> best;
  double least = 0;
  for (std::size_t k = 0; k < tries; ++k) {
    GreedyOrder greedy(springs, adjacency, dimension, random);
    meter.add(0.5 + links * (0.08 + 0.004 * links / springs.moving));
    if (k == 0 || greedy.size < least) least = greedy.size, best = std::move(greedy.order);
  }
  return best;
}

}  // namespace edmc
