// After a build-up, rounding leaves a few links just outside their intervals. Nudging their ends inside, point by
// point, is the relaxation method for linear inequalities: it converges fast where there is room, and touches nothing
// else. What resists is mended spot by spot, and only a layout that is wrong all over gets a descent of the whole.
#include "numeric/layout/settle.hpp"

#include <utility>

#include "numeric/layout/descent.hpp"
#include "numeric/layout/mend.hpp"

namespace edmc {
namespace {

template <std::size_t fixed>
Survey survey_block(const Site& site, std::span<const Index> points) {
  const std::size_t d = fixed ? fixed : site.dimension();
  const double* const x = site.layout.values().data();
  Survey found;
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (k + 2 < points.size()) site.graph.prefetch(points[k + 2]);
    bool offends = false;
    for (const Tie& tie : site.graph[points[k]]) {
      const double squared = squared_distance(x + points[k] * d, x + tie.to * d, d);
      if (squared >= tie.lower * tie.lower && squared <= tie.upper() * tie.upper()) continue;
      const double excess = tie.excess(std::sqrt(squared));
      found.cost += excess * excess / 2, offends = offends || excess != 0;
    }
    if (offends) found.offenders.push_back(points[k]);
  }
  return found;
}

class Nudger {
 public:
  explicit Nudger(Site& site) : site_(site), step_(site.dimension()) {}

  /// Goes on while the offenders grow fewer, or are few beside the `points` of the part. Returns those that are left.
  std::vector<Index> run(std::vector<Index> offenders, std::size_t points) {
    for (std::size_t wasted = 0; !offenders.empty() && wasted < 100 + points / 4;) {
      for (const Index point : offenders) nudge(point);
      for (const Index point : next_) site_.slot[point] = Site::absent;
      if (10 * next_.size() >= 9 * offenders.size()) wasted += 10 + offenders.size();
      offenders.swap(next_), next_.clear();
    }
    return offenders;
  }

 private:
  void nudge(Index point) {
    for (int round = 0; round < 2 && !site_.pinned[point]; ++round) {
      if (!push(point)) return;
    }
    for (const Tie& tie : site_.graph[point]) {
      if (tie.excess(length(point, tie)) == 0) continue;
      for (const Index end : {tie.to, point}) {
        if (std::exchange(site_.slot[end], 0) != 0) next_.push_back(end);
      }
    }
  }

  [[nodiscard]] double length(Index point, const Tie& tie) const {
    return std::sqrt(squared_distance(site_.at(point), site_.at(tie.to), step_.size()));
  }

  /// One step against the links that are outside the middle of their intervals, if one is outside altogether.
  bool push(Index point) {
    double* const x = site_.at(point);
    std::ranges::fill(step_, 0.0);
    double pressing = 0;
    bool offends = false;
    for (const Tie& tie : site_.graph[point]) {
      const double now = length(point, tie), inset = std::min(0.15 * tie.width, 0.01);
      const double error = now - std::min(std::max(now, tie.lower + inset), tie.upper() - inset);
      if (error == 0 || now == 0) continue;
      ++pressing, offends = offends || tie.excess(now) != 0;
      for (std::size_t k = 0; k < step_.size(); ++k) step_[k] -= error / now * (x[k] - site_.at(tie.to)[k]);
    }
    site_.meter.add(0.05 + 0.004 * site_.graph[point].size() * step_.size());
    if (!offends) return false;
    for (std::size_t k = 0; k < step_.size(); ++k) x[k] += step_[k] * 2 / (1 + pressing);
    return true;
  }

  Site& site_;

  std::vector<double> step_;
  std::vector<Index> next_;
};

/// Descends on ever larger neighbourhoods of all the offenders at once. Returns those that are left.
std::vector<Index> descend_around(Site& site, std::span<const Index> part, std::vector<Index> offenders,
                                  double deadline) {
  double before = std::numeric_limits<double>::max();
  for (std::size_t reach = 2; !offenders.empty(); reach *= 3) {
    const std::size_t size = reach * offenders.size();
    const bool whole = 2 * size >= part.size();
    const std::vector<Index> region =
        whole ? std::vector(part.begin(), part.end()) : ball_around(site, offenders, size);

    if (site.meter.spent() + least_descent(site, region) > deadline) break;
    const double begun = site.meter.spent();
    Patch patch = cut(site, region);
    Descent descent(patch, 0, site.meter);
    // Misfits of many widths need the true curvature to be spread far enough.
    const bool slight = patch.misfit < 4 * site.graph.typical_width();
    if (!(slight && descent.ease(deadline)) && (whole || !slight)) descent.onward(deadline);
    paste(patch, site);
    const std::size_t earlier = std::exchange(offenders, survey(site, patch.point).offenders).size();
    // Work that mends many slight misfits is not charged: to start again would cost more.
    if (slight && 3 * offenders.size() < 2 * earlier) deadline += site.meter.spent() - begun;
    // A large misfit that more room does not ease is a fold or a wrong length, and would only be smeared.
    if (whole || site.meter.spent() > deadline || (!slight && patch.cost > 0.9 * std::exchange(before, patch.cost)))
      break;
  }
  return offenders;
}

}  // namespace

Survey survey(const Site& site, std::span<const Index> part) {
  const auto kernel = site.dimension() == 2   ? survey_block<2>
                      : site.dimension() == 3 ? survey_block<3>
                                              : survey_block<0>;

  site.meter.add(0.1 + 0.003 * site.graph.count_ties(part) * site.dimension());
  constexpr std::size_t block = 2048;
  if (part.size() <= block) return kernel(site, part);
  std::vector<Survey> blocks((part.size() + block - 1) / block);
  site.meter.context().parallel_for(part.size(), block, [&](std::size_t begin, std::size_t end) {
    site.meter.context().check();
    blocks[begin / block] = kernel(site, part.subspan(begin, end - begin));
  });
  Survey total;
  for (const Survey& some : blocks) {
    total.cost += some.cost;
    total.offenders.insert(total.offenders.end(), some.offenders.begin(), some.offenders.end());
  }
  return total;
}

Survey settle(Site& site, std::span<const Index> part, std::span<const Index> suspects, double allowance) {
  site.leeway = 0;
  Survey state = survey(site, suspects);
  if (state.offenders.empty()) return state;
  std::vector<Index> offenders = Nudger(site).run(std::move(state.offenders), part.size());
  if (offenders.empty()) return {};
  const double deadline = site.meter.spent() + allowance;
  offenders = descend_around(site, part, std::move(offenders), deadline);
  if (offenders.empty()) return {};
  site.random.shuffle(offenders);
  for (const Index point : offenders) {
    const double left = deadline - site.meter.spent();
    if (left <= 0) break;
    if (!site.pinned[point] && site.misfit(point) > 0) mend(site, point, left / 2);
  }
  return survey(site, part);
}

}  // namespace edmc
