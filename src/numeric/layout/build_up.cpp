// Greedy lateration. Each point is placed from all its placed neighbours, and one whose support is thin is put off for
// as long as there is a better one. When no point is certain, one is guessed. A point that does not fit is mended at
// once, while the cause is near and little has been built on it.
#include "numeric/layout/build_up.hpp"

#include <utility>

#include "numeric/layout/mend.hpp"

namespace edmc {
namespace {

/// A support thinner than this magnifies errors too much to be used by choice.
constexpr double thin = 0.08;
constexpr double least_allowance = 20;

}  // namespace

BuildUp::BuildUp(Site& site) : site_(site), frontier_(site), lateration_(site.dimension()), trial_(site.dimension()) {}

void BuildUp::remove(std::span<const Index> points) {
  for (const Index point : points) site_.rank[point] = Site::absent, frontier_.reset(point);
}

std::vector<Index> BuildUp::from_seed(Index start, const BuildUpPlan& plan) {
  plan_ = plan, certain_ = sound_ = waits_ = 0, seeded_ = true;
  suspects_.emplace();
  for (int climb = 0; climb < 4 && site_.random.uniform() >= plan.caprice; ++climb) {
    for (const Tie& tie : site_.graph[start]) {
      if (site_.graph[tie.to].size() > site_.graph[start].size()) start = tie.to;
    }
  }
  lay_simplex(start);
  return grow();
}

std::vector<Index> BuildUp::from_points(std::span<const Index> points, const BuildUpPlan& plan) {
  plan_ = plan, certain_ = sound_ = points.size(), waits_ = 0, seeded_ = false;
  suspects_.emplace(points.begin(), points.end());
  for (const Index point : points) site_.rank[point] = 0;
  for (const Index point : points) part_ties(point), commit(point);
  return grow();
}

/// Begins with a clique that is far from flat and has many common neighbours.
void BuildUp::lay_simplex(Index start) {
  std::optional<Index> next = start;
  while (next && order_.size() <= site_.dimension()) {
    place(*next, locate(*next), false);
    if (!site_.placed(*next)) return;
    next.reset();
    double best = 0;
    int looked_at = 0;
    for (const Tie& tie : site_.graph[start]) {
      if (site_.placed(tie.to) || frontier_.support_of(tie.to) < order_.size()) continue;
      double common = 0.1;
      for (const Tie& onward : site_.graph[tie.to]) common += frontier_.support_of(onward.to) >= order_.size();
      const double merit = locate(tie.to).height * common;
      if (merit > best) best = merit, next = tie.to;
      if (++looked_at == 32) break;
    }
  }
}

std::vector<Index> BuildUp::grow() {
  const auto d = static_cast<int>(site_.dimension());
  while (true) {
    while (const std::optional<Index> point = frontier_.next_ready()) {
      const Locus locus = locate(*point);
      const double share = static_cast<double>(placed_ties_) / static_cast<double>(ties_.size());
      if (locus.freedom == 0 && locus.thickness >= thin) {
        place(*point, locus, true);
      } else if (locus.freedom == 0) {
        frontier_.put_off(*point, d + 1, locus.thickness * share * share);
      } else {
        frontier_.put_off(*point, d + 1 - static_cast<int>(locus.freedom), d + share);
      }
    }
    const std::optional<Index> point = frontier_.next_doubtful();
    if (!point) return std::exchange(order_, {});
    place(*point, locate(*point), false);
  }
}

void BuildUp::part_ties(Index point) {
  const std::span<const Tie> ties = site_.graph[point];
  ties_.resize(ties.size());
  // Whether a neighbour is placed cannot be predicted, so the ties are parted without a branch.
  std::size_t front = 0, back = ties.size();
  for (const Tie& tie : ties) {
    const bool placed = site_.placed(tie.to);
    ties_[front] = ties_[back - 1] = &tie;
    front += placed, back -= !placed;
  }
  placed_ties_ = front;
  site_.meter.add(0.01 * ties.size());
}

Locus BuildUp::locate(Index point) {
  part_ties(point);
  lateration_.clear();
  for (const Tie* tie : std::span(ties_).first(placed_ties_))
    lateration_.add(site_.at(tie->to), tie->lower, tie->width);
  site_.meter.add(lateration_.effort());
  return lateration_.locate();
}

void BuildUp::place(Index point, const Locus& locus, bool may_wait) {
  const double misfit =
      locus.height > 0 ? guess(point, locus) : lateration_.place(site_.random, site_.at(point)).largest;
  const bool only_pose = seeded_ && locus.freedom + order_.size() == site_.dimension() + 1;
  site_.mirror[point] = locus.freedom == 1 && !only_pose ? Mirror::open : Mirror::none;
  site_.has_mirrors = site_.has_mirrors || site_.mirror[point] == Mirror::open;
  const bool may_mend = plan_.allowance > least_allowance;
  const bool fits = misfit <= site_.leeway || (may_mend && mend_within_plan(point));
  // While it waits, a wrong length does not spoil the points that would be placed from it.
  if (!fits && (may_mend || (may_wait && ++waits_ <= 20 + order_.size() / 16))) return frontier_.put_off(point, -1, 0);

  if (misfit > 0 && suspects_) suspects_->push_back(point);
  if (sound_ == order_.size() && fits) ++sound_;
  if (certain_ == order_.size() && (locus.freedom == 0 || only_pose || order_.empty())) ++certain_;
  commit(point);
}

bool BuildUp::mend_within_plan(Index point) {
  suspects_.reset();
  const double start = site_.meter.spent();
  site_.rank[point] = static_cast<Index>(order_.size());
  const bool mended = mend(site_, point, 0.6 * plan_.allowance);
  site_.rank[point] = Site::absent;
  // Success is charged less, so that a large network can have many small repairs.
  plan_.allowance -= (site_.meter.spent() - start) * (mended ? 0.2 : 1.5);
  return mended;
}

/// Of a few positions that fit alike, takes the one furthest from the points nearby: where links join near neighbours,
/// points without a link are seldom near. Returns the misfit.
double BuildUp::guess(Index point, const Locus& locus) {
  double* const position = site_.at(point);
  double misfit = lateration_.place(site_.random, position).largest;
  if (order_.size() < 2 || site_.random.uniform() < plan_.caprice) return misfit;
  double least = crowding(point, position);
  const double alike = std::max(2 * misfit, site_.leeway);
  for (int k = 0; k < (locus.freedom == 1 ? 2 : 5); ++k) {
    if (k == 1 && locus.freedom == 1) {
      lateration_.reflect(trial_.data());
    } else {
      lateration_.choose(site_.random, trial_.data());
    }
    const double its_misfit = lateration_.misfit(trial_.data()).largest;
    if (its_misfit > alike) continue;
    const double its_crowding = crowding(point, trial_.data());
    if (its_crowding < least) least = its_crowding, misfit = its_misfit, std::ranges::copy(trial_, position);
  }
  return misfit;
}

double BuildUp::crowding(Index point, const double* position) const {
  double sum = 0;
  std::size_t visits = 0;
  for (const Tie* tie : std::span(ties_).first(std::min<std::size_t>(placed_ties_, 8))) {
    const std::span<const Tie> onward = site_.graph[tie->to];
    for (const Tie& far : onward.first(std::min<std::size_t>(onward.size(), 32))) {
      ++visits;
      if (far.to == point || !site_.placed(far.to)) continue;
      sum += 1 / (1e-9 + squared_distance(position, site_.at(far.to), site_.dimension()));
    }
  }
  site_.meter.add(0.1 + 0.002 * visits * site_.dimension());
  return sum;
}

void BuildUp::commit(Index point) {
  site_.rank[point] = static_cast<Index>(order_.size());
  order_.push_back(point);
  for (const Tie* tie : std::span(ties_).subspan(placed_ties_)) frontier_.support(tie->to);
}

}  // namespace edmc
