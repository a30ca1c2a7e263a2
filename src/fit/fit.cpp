#include "edmc/fit.hpp"

#include <fmt/core.h>

#include <numeric>

#include "fit/assessment.hpp"
#include "fit/outliers.hpp"
#include "fit/readings.hpp"
#include "fit/repeats.hpp"
#include "fit/search.hpp"
#include "model/large_pages.hpp"
#include "model/text.hpp"
#include "numeric/kernels.hpp"
#include "numeric/refiner.hpp"

namespace edmc {
namespace {

using namespace fitting;

/// One call of fit(): the stages in order, each of which adds to the result.
class Fit {
 public:
  Fit(const Problem& problem, const FitOptions& options, const Context& context)
      : problem_(problem),
        options_(options),
        context_(context),
        meter_(context_),
        random_(options.run.seed, 0xf17),
        readings_(read_springs(problem, options, context_, result_.notes)),
        layout_(std::move(readings_.layout)),
        repeats_(RepeatedReadings::of(readings_.springs, context_)),
        left_out_(readings_.springs.list.size()),
        noise_{options.noise == Noise::relative && problem.sd.empty(), rounding_variance(problem, readings_)} {}

  FitResult run() {
    const bool fitted = within_time("the fit converged: these are the best coordinates so far", [&] { lay_out(); });
    separate_parts();
    report_points();
    report_residuals();
    if (fitted)
      within_time("the fit was assessed: no undetermined points or standard deviations are given", [&] {
        if (!options_.robust) suggest_robust();
        context_.check();
        assess({problem_, options_, readings_, springs(), layout_, noise_}, result_, random_, meter_);
      });
    return std::move(result_);
  }

 private:
  bool within_time(std::string_view undone, const auto& stage) {
    try {
      context_.check();
      stage();
      return true;
    } catch (const Stopped& stop) {
      result_.notes.push_back(
          fmt::format("{} before {}.", stop.interrupted ? "Interrupted" : "The time limit came", undone));
      result_.converged = false;
      return false;
    }
  }

  /// The springs that are fitted: the readings that are kept, with those of one pair merged.
  Springs& springs() { return kept_ ? *kept_ : readings_.springs; }

  void update_springs() {
    if (repeats_) {
      kept_ = repeats_->merge(readings_.springs, left_out_);
    } else if (options_.robust) {
      kept_ = without(readings_.springs, left_out_, context_);
    }
  }

  void lay_out() {
    context_.describe("fitting");
    update_springs();
    if (options_.robust) leave_out_gross_errors();
    result_.converged =
        options_.robust ? finish(springs(), layout_, meter_) : search(springs(), layout_, {}, random_, meter_);
    if (!result_.converged) result_.notes.emplace_back("The fit did not converge: its cost was still falling slowly.");
  }

  void leave_out_gross_errors() {
    std::vector<std::uint32_t> spring_of(left_out_.size());
    std::iota(spring_of.begin(), spring_of.end(), 0);
    if (repeats_) {
      left_out_ = repeats_->strays(readings_.springs, noise_.least_variance);
      spring_of.clear();
      kept_ = repeats_->merge(readings_.springs, left_out_, &spring_of);
    }
    Account account{{}, layout_};
    try {
      find_outliers(springs(), noise_, account, random_, meter_);
      if (needs_stated_variance() && std::ranges::count(account.left_out, 1) == 0) {
        find_outliers(springs(), with_stated_variance(), account, random_, meter_);
      }
    } catch (const Stopped&) {
      take(std::move(account), spring_of);
      throw;
    }
    take(std::move(account), spring_of);
  }

  void take(Account account, const std::vector<std::uint32_t>& spring_of) {
    layout_ = std::move(account.layout);
    const Springs sound = without(springs(), account.left_out, context_);
    const double spare = std::max(sound.list.size() - unknowns(sound, layout_.dimension()), 1.0);
    const double variance = std::max(measure(sound, layout_, context_).cost / spare, noise_.least_variance);
    for (std::size_t k = 0; k < left_out_.size(); ++k) {
      if (!account.left_out[spring_of[k]]) continue;
      // One reading may have spoilt the mean of its pair. The others are spared if they are far nearer to the fit.
      const Spring &reading = readings_.springs.list[k], &mean = springs().list[spring_of[k]];
      const double spoilt = energy_in(layout_, mean) * reading.weight / mean.weight;
      left_out_[k] = energy_in(layout_, reading) > std::min(50 * variance, spoilt / 4);
    }
    update_springs();
  }

  [[nodiscard]] NoiseModel with_stated_variance() const {
    return {false, noise_.least_variance, readings_.stated_variance(), 10};
  }

  /// Few spare readings say little of the noise, and then a stated standard deviation can tell what they cannot.
  [[nodiscard]] bool needs_stated_variance() {
    return !problem_.sd.empty() && springs().list.size() < unknowns(springs(), layout_.dimension()) + 30;
  }

  /// The anchors all count as linked to each other.
  void separate_parts() {
    const Springs& all = readings_.springs;
    if (is_one_piece(all, context_)) return result_.parts = 1, result_.part_of.assign(all.points, 0);
    Groups groups(all.points);
    for (const Spring& spring : all.list) groups.join(spring.a, spring.b);
    for (Index anchor = all.moving; anchor < all.points; ++anchor) groups.join(anchor, all.moving);
    std::vector<Index> row_of(all.points), number(all.points, all.points);
    for (Index row = 0; row < all.points; ++row) row_of[readings_.origins.point[row]] = row;
    for (const Index row : row_of) {
      Index& part = number[groups.of(row)];
      if (part == all.points) part = result_.parts++;
      result_.part_of.push_back(part);
    }
    if (result_.parts == 1) return;
    std::vector<std::vector<Index>> parts = groups.members();
    std::ranges::sort(parts, {}, [&](const std::vector<Index>& part) { return number[part[0]]; });
    const Index staying = all.moving < all.points ? number[groups.of(all.moving)] : 0;
    std::vector<std::span<const Index>> others(parts.begin(), parts.end());
    others.erase(others.begin() + staying);
    lay_side_by_side(layout_, others, parts[staying]);
    result_.notes.push_back(
        fmt::format("No distance links the {} groups of points. They are laid out side by side, and the distances "
                    "between them mean nothing.",
                    result_.parts));
  }

  void report_points() {
    const Points points = restore(readings_, layout_);
    result_.points = Points(points.size(), options_.dimension);
    for (Index point = 0; point < points.size(); ++point)
      std::ranges::copy(points[point], result_.points[point].begin());
  }

  void report_residuals() {
    const std::span<const Spring> list = readings_.springs.list;
    result_.residuals = vector_in_large_pages<double>(problem_.distances.size(), 0, &context_);
    using Sums = std::pair<double, double>;
    const auto part = [&](std::size_t begin, std::size_t end) {
      Sums sums;
      for (std::size_t k = begin; k < end; ++k) {
        if (k + 32 < end) __builtin_prefetch(&result_.residuals[readings_.origins.spring[k + 32]], 1);
        const double residual = list[k].excess(length_in(layout_, list[k]));
        result_.residuals[readings_.origins.spring[k]] = residual * readings_.unit;
        if (!left_out_[k]) sums.first += residual * residual, sums.second += list[k].weight * residual * residual;
      }
      return sums;
    };
    const auto [squares, cost] = fold_blocks(&context_, list.size(), part, [](Sums one, Sums other) {
      return Sums{one.first + other.first, one.second + other.second};
    });
    for (std::size_t k = 0; k < list.size() && options_.robust; ++k) {
      if (left_out_[k]) result_.outliers.push_back(readings_.origins.spring[k]);
    }
    std::ranges::sort(result_.outliers);
    const std::size_t kept = list.size() - result_.outliers.size();
    result_.rms_residual = kept > 0 ? std::sqrt(squares / kept) * readings_.unit : 0;
    result_.cost = cost / readings_.stated_variance();
    result_.distances = repeats_ ? repeats_->pairs : list.size();
    if (repeats_) {
      result_.notes.push_back(
          fmt::format("{} read more than once. Each reading counts, so a pair is fitted to the weighted mean of its "
                      "readings, with the sum of their weights.",
                      counted(repeats_->repeated_pairs, "pair") + (repeats_->repeated_pairs == 1 ? " was" : " were")));
    }
  }

  void suggest_robust() {
    const auto shows_strays = [&] {
      return std::ranges::count(repeats_->strays(readings_.springs, noise_.least_variance), 1) > 0;
    };
    const auto suspects = [&](const NoiseModel& noise) {
      return suspects_outliers(springs(), noise, layout_, random_, meter_);
    };
    if ((repeats_ && shows_strays()) || suspects(noise_) ||
        (needs_stated_variance() && suspects(with_stated_variance()))) {
      result_.notes.emplace_back(
          "Some readings fit far worse than the rest, as gross errors do. Try --robust to find them and leave them "
          "out.");
    }
  }

  const Problem& problem_;
  const FitOptions& options_;
  const Context& context_;
  Meter meter_;
  Random random_;
  FitResult result_;
  Readings readings_;
  Points layout_;
  std::optional<RepeatedReadings> repeats_;
  Marks left_out_;
  NoiseModel noise_;
  std::optional<Springs> kept_;
};

}  // namespace

FitResult fit(const Problem& problem, const FitOptions& options) {
  validate_dimension(options.dimension);
  const Context context(options.run);
  validate(problem, &context);
  return Fit(problem, options, context).run();
}

}  // namespace edmc
