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

/// Tries start after start on one connected piece, until the best minimum can be trusted.
class PieceSearch {
 public:
  PieceSearch(Springs& springs, Points& layout, Random& random, Meter& meter)
      : springs_(springs), best_(layout), random_(random), meter_(meter) {
    for (const Spring& spring : springs.list) energy_of_collapse_ += spring.weight * spring.lower * spring.lower;
  }

  void run(SearchPlan plan, double share) {
    const double begun = meter_.spent();
    if (!plan.descend)
      return adopt_shape(springs_, landmark_layout(springs_, best_.dimension(), random_, meter_), best_);
    if (!plan.warm) make_start(Start::landmarks, springs_, best_, random_, meter_);
    cost_ = relax(springs_, best_, comparing, meter_).cost;
    const double first = std::max(meter_.spent() - begun, 1.0 * springs_.list.size());
    const double allowance = plan.patience * (share * least_allowance + allowance_per_start * first);
    const double deadline = meter_.spent() + allowance;
    if (is_exact()) return;
    const Repair repaired = repair(springs_, best_, cost_, meter_.spent() + allowance / 4, random_, meter_);
    cost_ = repaired.cost, even_ = repaired.even;
    for (int turn = 0; !trusted() && meter_.spent() < deadline; ++turn) {
      attempt(start_for(turn), std::min(deadline, meter_.spent() + allowance / 4));
    }
  }

 private:
  [[nodiscard]] bool is_exact() const { return cost_ <= 1e-22 * energy_of_collapse_; }

  [[nodiscard]] bool trusted() const {
    if (is_exact() || springs_.moving == 1) return true;
    // In a small network, one bad point is enough to hide the difference between folds and noise.
    if (springs_.moving <= 100) return starts_ >= 12 && (hits_ >= 10 || starts_ >= 150);
    const bool nearly_complete = 4.0 * springs_.list.size() > std::pow(springs_.moving, 2);
    if (nearly_complete) return springs_.moving > 400 || hits_ >= 3;
    // A thorough tangle is even too, but strains the springs by several per cent.
    const bool low_strain = cost_ < std::pow(0.025, 2) * energy_of_collapse_;
    return hits_ >= (!even_ ? 4 : low_strain ? 1 : 2);
  }

  [[nodiscard]] Start start_for(int turn) const {
    constexpr std::array large{Start::growth, Start::lift, Start::growth, Start::landmarks};
    constexpr std::array small{Start::growth, Start::scatter, Start::lift,
                               Start::growth, Start::scatter, Start::landmarks};
    const Start start = springs_.moving <= 100 ? small[turn % small.size()] : large[turn % large.size()];
    return start == Start::growth && best_.dimension() > most_located_dimensions ? Start::landmarks : start;
  }

  void attempt(Start start, double deadline) {
    Points layout = best_;
    make_start(start, springs_, layout, random_, meter_);
    const double cost = relax(springs_, layout, comparing, meter_).cost;
    const Repair repaired = repair(springs_, layout, cost, deadline, random_, meter_);
    ++starts_;
    // A lift begins from the best layout, so that it returns there says little.
    const double alike = springs_.moving <= 100 ? 1e-3 : 3e-3;
    if (repaired.cost < (1 - alike) * cost_) {
      hits_ = 1;
    } else if (repaired.cost <= (1 + alike) * cost_ && start != Start::lift) {
      ++hits_;
    }
    if (repaired.cost < cost_) best_ = std::move(layout), cost_ = repaired.cost, even_ = repaired.even;
  }

  Springs& springs_;
  Points& best_;
  Random& random_;
  Meter& meter_;
  double energy_of_collapse_ = 0, cost_ = 0;
  bool even_ = false;
  /// The starts so far, and those that ended at about the best cost.
  int starts_ = 1, hits_ = 1;
};

}  // namespace

void search(Springs& springs, Points& layout, SearchPlan plan, Random& random, Meter& meter) {
  Groups groups(springs.moving);
  Marks in_use(springs.points - springs.moving);
  for (const Spring& spring : springs.list) {
    if (spring.b < springs.moving) {
      groups.join(spring.a, spring.b);
    } else if (spring.a < springs.moving) {
      in_use[spring.b - springs.moving] = 1;
    }
  }
  std::vector<std::vector<Index>> pieces = groups.members();
  if (pieces.size() == 1 && !springs.list.empty() && std::ranges::count(in_use, 0) == 0) {
    return PieceSearch(springs, layout, random, meter).run(plan, 1);
  }
  Cutter cutter(springs);
  for (std::vector<Index>& members : pieces) {
    Piece piece = cutter.cut(std::move(members), layout);
    if (piece.springs.list.empty()) continue;
    try {
      PieceSearch(piece.springs, piece.layout, random, meter)
          .run(plan, 1.0 * piece.springs.list.size() / springs.list.size());
    } catch (const Stopped&) {
      piece.paste_into(layout);
      throw;
    }
    piece.paste_into(layout);
  }
}

}  // namespace edmc::fitting
