// Several wrong readings can hide each other from a test, and a very wrong one wrecks the layout that the test needs.
// So suspects are drawn up in several ways, each list is screened, and the account with the best score wins.

#include "fit/outliers.hpp"

#include <utility>

#include "fit/locator.hpp"
#include "fit/search.hpp"
#include "fit/statistics.hpp"
#include "fit/triangles.hpp"
#include "numeric/kernels.hpp"
#include "numeric/refiner.hpp"

namespace edmc::fitting {
namespace {

/// A reading is a suspect beyond this many robust standard deviations.
constexpr double suspicious = 3.5;

/// From the median energy of the springs beyond those that the layout can fit exactly whatever they say.
double robust_variance(const Springs& springs, const Points& layout, const NoiseModel& noise) {
  const double used = std::min(unknowns(springs, layout.dimension()) / springs.list.size(), 0.8);
  const double median = sampled_quantile(springs.list.size(), (1 + used) / 2,
                                         [&](std::size_t k) { return energy_in(layout, springs.list[k]); });
  return std::max({sd_per_median * sd_per_median * median, noise.least_variance, 1e-40});
}

/// Descends on the Geman-McClure loss by reweighting. Its scale follows the residuals down, so that at first it is
/// nearly least squares, and in the end wrong readings have next to no pull. Returns the variance of the rest.
double reweight(const Springs& springs, const NoiseModel& noise, Points& layout, Meter& meter) {
  Springs reweighted = springs;
  double variance = robust_variance(springs, layout, noise);
  for (int round = 0; round < 40; ++round) {
    for (std::size_t k = 0; k < springs.list.size(); ++k) {
      const double excess = 1 + energy_in(layout, springs.list[k]) / (9 * variance);
      reweighted.list[k].weight = springs.list[k].weight * std::max(1 / (excess * excess), 1e-12);
    }
    relax(reweighted, layout, {3, 0.2}, meter);
    const double before = std::exchange(variance, robust_variance(springs, layout, noise));
    if (round >= 2 && variance > 0.95 * before) break;
  }
  return variance;
}

Marks suspects_in(const Springs& springs, const Points& layout, double variance) {
  Marks suspects(springs.list.size());
  for (std::size_t k = 0; k < suspects.size(); ++k) {
    suspects[k] = energy_in(layout, springs.list[k]) > suspicious * suspicious * variance;
  }
  return suspects;
}

/// The points that have lost so many springs that they may have sided with the wrong ones.
Marks doubtful_points(const Springs& springs, const Marks& suspects, std::size_t dimension) {
  std::vector<std::size_t> kept(springs.points), lost(springs.points);
  for (std::size_t k = 0; k < suspects.size(); ++k) {
    for (const Index end : {springs.list[k].a, springs.list[k].b}) ++(suspects[k] ? lost : kept)[end];
  }
  Marks doubtful(springs.points);
  for (Index point = 0; point < springs.moving; ++point)
    doubtful[point] = lost[point] > 0 && kept[point] <= 2 * lost[point] + dimension;
  return doubtful;
}

class OutlierSearch {
 public:
  OutlierSearch(Springs& springs, const NoiseModel& noise, Account& best, Random& random, Meter& meter)
      : springs_(springs), noise_(noise), best_(best), random_(random), meter_(meter), none_(springs.list.size()) {
    best.left_out = none_, best.score = std::numeric_limits<double>::infinity();
  }

  /// From the least-squares layout, which the best account has: as it is, and reweighted.
  void try_least_squares() {
    const Points layout = best_.layout;
    if (springs_.list.size() <= 2000) offer(none_, layout);
    offer_reweighted(layout);
  }

  /// From a layout of some of the readings. Returns whether that led to the best account again.
  bool try_without(Marks left_out, SearchPlan plan) {
    keep_linked(springs_, left_out);
    meter_.context().check();
    Springs kept = without(springs_, left_out, meter_.context());
    Points layout = best_.layout;
    search(kept, layout, plan, random_, meter_);
    if (std::isinf(best_.score)) best_.layout = layout;  // Something to show at a time limit.
    if (springs_.list.size() <= 2000) offer(left_out, layout);
    return offer_reweighted(std::move(layout));
  }

  /// Leaves out each reading in turn, the worst fitted first, beside those of the best account.
  void try_one_by_one(double deadline) {
    for (double before = best_.score + 1; best_.score < before - 1e-3;) {
      before = best_.score;
      std::vector<std::pair<double, std::size_t>> worst;
      for (std::size_t k = 0; k < none_.size(); ++k) worst.emplace_back(-energy_in(best_.layout, springs_.list[k]), k);
      std::sort(worst.begin(), worst.end());
      for (const auto& [energy, k] : worst) {
        if (meter_.spent() > deadline) return;
        Marks left_out = best_.left_out;
        // Some are taken back at random, since a wrong reading that is kept may have had right ones blamed for it.
        for (char& mark : left_out) mark = static_cast<char>(mark && random_.below(3) > 0);
        left_out[k] = 1;
        try_without(std::move(left_out), {.patience = 0});
      }
    }
  }

 private:
  bool offer(const Marks& suspects, Points layout) {
    Account account{suspects, std::move(layout)};
    screen(springs_, noise_, account, meter_);
    const bool same = std::abs(account.score - best_.score) < 5e-3;
    if (account.score < best_.score) best_ = std::move(account);
    return same;
  }

  bool offer_reweighted(Points layout) {
    double variance = reweight(springs_, noise_, layout, meter_);
    for (int round = 0; round < 8; ++round) {
      const Marks doubtful = doubtful_points(springs_, suspects_in(springs_, layout, variance), layout.dimension());
      const double cap = suspicious * suspicious * variance;
      if (relocate(springs_, layout, doubtful, cap, random_, meter_) < cap) break;
      variance = reweight(springs_, noise_, layout, meter_);
    }
    const Marks suspects = suspects_in(springs_, layout, variance);
    return offer(suspects, std::move(layout));
  }

  Springs& springs_;
  const NoiseModel& noise_;
  Account& best_;
  Random& random_;
  Meter& meter_;
  Marks none_;
};

}  // namespace

void find_outliers(Springs& springs, const NoiseModel& noise, Account& best, Random& random, Meter& meter) {
  OutlierSearch accounts(springs, noise, best, random, meter);
  const bool small = springs.list.size() <= 500;
  if (small) {
    search(springs, best.layout, {.patience = 0.1}, random, meter);
    if (springs.list.empty()) return;
    accounts.try_least_squares();
  }
  // Starts go on until two agree. Some leave the shortest paths as they are, since least squares would spread an error.
  const Marks unsupported = unsupported_springs(springs, meter);
  for (int start = 0; start < 6; ++start) {
    const Marks left_out = start == 3 ? Marks(unsupported.size()) : unsupported;
    if (accounts.try_without(left_out, {.patience = start == 5 ? 0.3 : 0, .descend = start % 2 == 1})) break;
  }
  if (small) accounts.try_one_by_one(meter.spent() + 4e5);
  // With the wrong readings gone, folds show. A fold may also have had its crease blamed, and that comes back.
  for (int round = 0; round < 4; ++round) {
    const double before = best.score;
    accounts.try_without(best.left_out, {.warm = true});
    if (best.score > before - 5e-3) break;
  }
}

bool suspects_outliers(Springs& springs, const NoiseModel& noise, const Points& layout, Random& random, Meter& meter) {
  const std::size_t count = springs.list.size();
  if (count == 0) return false;
  if (count <= 500) {
    Account best{{}, layout};
    OutlierSearch accounts(springs, noise, best, random, meter);
    accounts.try_least_squares();
    accounts.try_one_by_one(meter.spent() + 2e4);
    return std::ranges::count(best.left_out, 1) > 0;
  }
  const double cost = measure(springs, layout, meter.context()).cost;
  const double spare = std::max(count - unknowns(springs, layout.dimension()), 1.0);
  // The margins leave room for noise that grows with the length.
  const double variance =
      std::min(1.5 * std::max(cost / spare, noise.least_variance), 4 * robust_variance(springs, layout, noise));
  const double limit = variance * std::pow(normal_bound(false_alarm_chance / count), 2);
  const auto is_beyond_limit = [&](std::size_t k) { return noise.misfit(layout, springs.list[k]) > limit; };
  return parallel_find(&meter.context(), count, is_beyond_limit) < count;
}

}  // namespace edmc::fitting
