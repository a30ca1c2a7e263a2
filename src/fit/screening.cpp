// A reading with residual r, weight w and prediction variance g (see response.hpp) adds w r^2 (1 + g) to the cost if it
// is kept, and would add w r^2 / (1 + g) if it is not. Against the cost of the others, that is the square of Student's
// t. The k-th reading to be left out of m is tested at the level alpha k / m, as Benjamini and Hochberg do, so that
// clean data loses any reading at all only with chance alpha.

#include "fit/screening.hpp"

#include "fit/response.hpp"
#include "fit/statistics.hpp"

namespace edmc::fitting {
namespace {

class Test {
 public:
  Test(const Springs& springs, const NoiseModel& noise, const Account& account, Meter& meter)
      : noise_(noise),
        count_(springs.list.size()),
        effect_(prediction_variances(springs, account.left_out, account.layout, meter)) {
    for (std::size_t k = 0; k < effect_.size(); ++k) {
      if (k % parallel_block == 0) meter.context().check();
      const double energy = noise.misfit(account.layout, springs.list[k]),
                   weighed = energy_in(account.layout, springs.list[k]);
      const double inflation = 1 + effect_[k] * (account.left_out[k] && weighed > 0 ? energy / weighed : 1);
      // Nothing can be said of a reading that nothing checks.
      const bool checked = inflation < 1e4;
      effect_[k] = !checked ? 0 : account.left_out[k] ? energy / inflation : energy * inflation;
      if (account.left_out[k]) {
        ++left_out_;
      } else {
        cost_ += energy, freedom_ += 1 / inflation;
      }
    }
    freedom_ = std::round(freedom_);
    bound_for_left_out_ = bound(left_out_, freedom_), bound_for_kept_ = bound(left_out_ + 1, freedom_ - 1);
  }

  /// Positive if the others contradict the reading, and the more so the more they do.
  [[nodiscard]] double evidence(std::size_t k, bool left_out) const {
    if (effect_[k] < 4 * variance()) return -1 / (1 + effect_[k] / variance());
    if (left_out) return log_cost(cost_ + effect_[k], freedom_ + 1) - log_cost(cost_, freedom_) - bound_for_left_out_;
    return log_cost(cost_, freedom_) - log_cost(cost_ - effect_[k], freedom_ - 1) - bound_for_kept_;
  }

  [[nodiscard]] double score() const {
    double score = log_cost(cost_, freedom_);
    for (std::size_t k = 1; k <= left_out_; ++k) score += bound(k, freedom_ + static_cast<double>(left_out_ - k));
    return score;
  }

 private:
  [[nodiscard]] double log_cost(double cost, double freedom) const {
    return std::log(std::max(cost, noise_.least_variance * std::max(freedom, 1.0)) +
                    noise_.stated_freedom * noise_.stated_variance);
  }

  [[nodiscard]] double variance() const { return std::max(cost_ / (freedom_ + 8), 1e-300) / 4; }

  [[nodiscard]] double bound(std::size_t rank, double freedom) const {
    // The majority has to check itself: at most twice as many readings are left out as remain to spare.
    constexpr double never = 1e4;
    if (freedom < std::max<double>(rank, 1) / 2) return never;
    return student_bound(false_alarm_chance * std::max<double>(rank, 1) / count_, freedom + noise_.stated_freedom);
  }

  const NoiseModel& noise_;
  double count_;
  std::vector<double> effect_;
  std::size_t left_out_ = 0;
  double cost_ = 0, freedom_ = 0, bound_for_left_out_ = 0, bound_for_kept_ = 0;
};

/// The readings with the given mark that should have the other, the clearest first.
std::vector<std::size_t> misjudged(const Test& test, const Marks& marks, bool left_out, const Marks& settled) {
  std::vector<std::pair<double, std::size_t>> wrong;
  for (std::size_t k = 0; k < marks.size(); ++k) {
    if (static_cast<bool>(marks[k]) != left_out || settled[k]) continue;
    const double evidence = test.evidence(k, left_out);
    if (left_out ? evidence <= 0 : evidence > 0) wrong.emplace_back(left_out ? evidence : -evidence, k);
  }
  std::sort(wrong.begin(), wrong.end());
  std::vector<std::size_t> readings;
  for (const auto& [evidence, k] : wrong) readings.push_back(k);
  return readings;
}

/// A wrong reading makes its neighbours look wrong too, so only the first at each point stays in the list.
void keep_first_at_each_point(const Springs& springs, std::vector<std::size_t>& readings) {
  Marks touched(springs.moving + 1);
  std::erase_if(readings, [&](std::size_t k) {
    const Index a = std::min(springs.list[k].a, springs.moving), b = std::min(springs.list[k].b, springs.moving);
    const bool second = touched[a] || touched[b];
    touched[a] = touched[b] = 1, touched[springs.moving] = 0;
    return second;
  });
}

}  // namespace

void screen(const Springs& springs, const NoiseModel& noise, Account& account, Meter& meter) {
  const bool small = springs.list.size() <= 100;
  // A reading on the border can seem wrong when it is kept and right when it is not. It stays kept.
  Marks blamed(springs.list.size()), settled(springs.list.size());
  for (int round = 0;; ++round) {
    keep_linked(springs, account.left_out);
    meter.context().check();
    relax(without(springs, account.left_out, meter.context()), account.layout, {60, small ? 1e-7 : 1e-3}, meter);
    const Test test(springs, noise, account, meter);
    std::vector<std::size_t> back = misjudged(test, account.left_out, true, settled);
    std::vector<std::size_t> out = misjudged(test, account.left_out, false, settled);
    meter.context().check();
    if ((back.empty() && out.empty()) || round >= (small ? 60 : 20)) {
      account.score = test.score();
      return;
    }
    keep_first_at_each_point(springs, out);
    // In a small network each reading sways all the others, so one changes at a time.
    if (small) out.resize(back.empty() ? 1 : 0), back.resize(back.empty() ? 0 : 1);
    for (const std::size_t k : back) account.left_out[k] = 0, settled[k] = blamed[k];
    for (const std::size_t k : out) account.left_out[k] = 1, blamed[k] = 1;
  }
}

void keep_linked(const Springs& springs, Marks& left_out) {
  Groups groups(springs.moving + 1);
  for (const bool taking_back : {false, true}) {
    for (std::size_t k = 0; k < left_out.size(); ++k) {
      if (static_cast<bool>(left_out[k]) != taking_back) continue;
      const Spring& spring = springs.list[k];
      if (groups.join(std::min(spring.a, springs.moving), std::min(spring.b, springs.moving))) left_out[k] = 0;
    }
  }
}

}  // namespace edmc::fitting
