#include "fit/search.hpp"

#include <numeric>

#include "fit/growth.hpp"
#include "fit/landmarks.hpp"
#include "fit/locator.hpp"
#include "fit/repair.hpp"
#include "fit/starts.hpp"
#include "numeric/refiner.hpp"

namespace edmc::fitting {
namespace {

/// The effort that a whole network gets however small it is, and beyond that, as a multiple of its first start.
constexpr double least_allowance = 3e6, allowance_per_start = 25;

/// Up to this many points, starts are cheap, and one bad point is enough to hide the difference between folds and
/// noise.
constexpr Index few_points = 100;

/// A last step may gain this share of the cost. It grows with the network, where a few close pairs can go on turning
/// about each other long after all else has settled.
double final_gain(const Springs& springs) { return std::clamp(1e-14 * std::pow(springs.list.size(), 2), 1e-12, 2e-5); }

/// Tries start after start on one connected piece, until the best minimum can be trusted.
class PieceSearch {
 public:
  PieceSearch(Springs& springs, Points& layout, Random& random, Meter& meter)
      : springs_(springs), best_(layout), random_(random), meter_(meter) {
    energy_of_collapse_ = parallel_sum(meter.context(), springs.list.size(), [&](std::size_t begin, std::size_t end) {
      double sum = 0;
      for (const Spring& spring : std::span(springs.list).subspan(begin, end - begin))
        sum += spring.weight * spring.lower * spring.lower;
      return sum;
    });
  }

  bool run(SearchPlan plan, double share) {
    if (springs_.moving == 1 && best_.dimension() <= most_located_dimensions) return locate_only_point(plan);
    if (!plan.descend) {
      adopt_shape(springs_, landmark_layout(springs_, best_.dimension(), random_, meter_), best_);
      return false;
    }
    const double begun = meter_.spent();
    if (!plan.warm) make_start(Start::landmarks, springs_, best_, random_, meter_);
    // On a large network the first start is usually the last, so it is taken to the end at once.
    const bool to_the_end = springs_.list.size() > 10000 && plan.patience > 0;
    const Refinement first =
        relax(springs_, best_, to_the_end ? RefineOptions{20, final_gain(springs_)} : comparing, meter_);
    cost_ = first.cost;
    effort_per_start_ =
        std::clamp(meter_.spent() - begun, 0.5 * springs_.list.size(), 1e3 + 6.0 * springs_.list.size());
    if (!is_exact()) improve(plan.patience * (share * least_allowance + allowance_per_start * effort_per_start_));
    if (to_the_end && first.converged && cost_ >= (1 - final_gain(springs_)) * first.cost) return true;
    return plan.patience > 0 && finish(springs_, best_, meter_);
  }

 private:
  bool locate_only_point(SearchPlan plan) {
    if (!plan.warm) std::ranges::copy(best_[1], best_[0].begin());
    Marks marked(springs_.points);
    marked[0] = 1;
    relocate(springs_, best_, marked, std::nullopt, random_, meter_);
    return finish(springs_, best_, meter_);
  }

  void improve(double allowance) {
    const double deadline = meter_.spent() + allowance;
    repair_best(std::min(allowance, effort_per_start_ / 2));
    for (int turn = 0; !trusted() && meter_.spent() < deadline; ++turn) {
      attempt(start_for(turn));
      // A fresh start is the cheaper cure for a large fold, and repair for the small ones that most starts have.
      if (!even_ && turn % 2 == 1 && springs_.moving > few_points)
        repair_best(std::min(allowance / 4, deadline - meter_.spent()));
    }
  }

  void repair_best(double allowance) {
    const Repair repaired = repair(springs_, best_, cost_, meter_.spent() + allowance, random_, meter_);
    if (repaired.cost < (1 - alike()) * cost_) hits_ = 1, last_gain_ = starts_;
    cost_ = repaired.cost, even_ = repaired.even;
  }

  /// No fold strains a network so little.
  [[nodiscard]] bool is_exact() const { return cost_ <= 1e-14 * energy_of_collapse_; }

  /// The share by which two costs can differ and count as one minimum.
  [[nodiscard]] double alike() const { return springs_.moving <= few_points ? 1e-3 : 5e-3; }

  [[nodiscard]] bool is_sparse() const { return springs_.list.size() < 2.5 * springs_.moving * best_.dimension(); }
  [[nodiscard]] bool low_strain() const { return cost_ < std::pow(0.025, 2) * energy_of_collapse_; }

  [[nodiscard]] bool trusted() const {
    if (is_exact()) return true;
    if (best_.dimension() > most_located_dimensions && hits_ >= 2) return true;
    if (springs_.moving <= few_points) return starts_ >= 12 && (hits_ >= 10 || starts_ >= last_gain_ + 120);
    const bool nearly_complete = 4.0 * springs_.list.size() > std::pow(springs_.moving, 2);
    if (nearly_complete) return springs_.moving > 400 || hits_ >= 3;
    // A thorough tangle is even too, but strains the springs by several per cent; and few springs strain evenly.

    const bool doubtful = !even_ || is_sparse();
    return hits_ >= (doubtful ? 3 : low_strain() ? 1 : 2) || starts_ >= last_gain_ + (doubtful ? 12 : 5);
  }

  [[nodiscard]] Start start_for(int turn) const {
    if (turn % 12 == 2 && is_sparse() && low_strain() && !even_ && springs_.moving > 30) return Start::mirrors;
    constexpr std::array large{Start::growth, Start::lift, Start::growth, Start::landmarks};
    constexpr std::array small{Start::growth, Start::scatter, Start::lift,
                               Start::growth, Start::scatter, Start::landmarks};
    const Start start = springs_.moving <= few_points ? small[turn % small.size()] : large[turn % large.size()];
    return start == Start::growth && best_.dimension() > most_located_dimensions ? Start::landmarks : start;
  }

  void attempt(Start start) {
    Points layout = best_;
    make_start(start, springs_, layout, random_, meter_);
    const double cost = relax(springs_, layout, comparing, meter_).cost;
    const Repair repaired =
        repair(springs_, layout, cost, meter_.spent() + (cost < 30 * cost_ ? effort_per_start_ : 0), random_, meter_);
    ++starts_;
    // A lift begins from the best layout, so that it returns there says little.
    if (repaired.cost < (1 - alike()) * cost_) {
      hits_ = 1, last_gain_ = starts_;
    } else if (repaired.cost <= (1 + alike()) * cost_ && start != Start::lift) {
      ++hits_;
    }
    if (repaired.cost < cost_) best_ = std::move(layout), cost_ = repaired.cost, even_ = repaired.even;
  }

  Springs& springs_;
  Points& best_;
  Random& random_;
  Meter& meter_;
  double energy_of_collapse_ = 0, cost_ = 0, effort_per_start_ = 0;
  bool even_ = false;
  /// The starts so far, those that ended at about the best cost, and those that it took to reach it.
  int starts_ = 1, hits_ = 1, last_gain_ = 1;
};

}  // namespace

bool finish(const Springs& springs, Points& layout, Meter& meter) {
  return relax(springs, layout, {springs.list.size() < 1000 ? 2000 : 300, final_gain(springs)}, meter).converged;
}

bool search(Springs& springs, Points& layout, SearchPlan plan, Random& random, Meter& meter) {
  if (is_one_piece(springs, meter.context())) return PieceSearch(springs, layout, random, meter).run(plan, 1);
  Groups groups(springs.moving);
  for (const Spring& spring : springs.list) {
    if (spring.b < springs.moving) groups.join(spring.a, spring.b);
  }
  std::vector<std::vector<Index>> pieces = groups.members();
  Cutter cutter(springs, meter.context());
  bool converged = true;
  for (std::vector<Index>& members : pieces) {
    Piece piece = cutter.cut(std::move(members), layout);
    if (piece.springs.list.empty()) continue;
    try {
      converged &= PieceSearch(piece.springs, piece.layout, random, meter)
                       .run(plan, 1.0 * piece.springs.list.size() / springs.list.size());
    } catch (const Stopped&) {
      piece.paste_into(layout);
      throw;
    }
    piece.paste_into(layout);
  }
  return converged;
}

}  // namespace edmc::fitting
