// A misfit comes of small errors that have added up, which descent spreads over a ball, or of a wrong guess, which
// takes a reflection or a new shape for what was built on it. Neither the cause nor its distance is known, so each
// round tries all cures on a region twice as large as the last, with twice the effort: the total stays within a small
// factor of what the right cure costs.
#include "numeric/layout/mend.hpp"

#include "numeric/layout/descent.hpp"
#include "numeric/layout/hinges.hpp"
#include "numeric/layout/reshape.hpp"

namespace edmc {
namespace {

class Mender {
 public:
  Mender(Site& site, Index point, double allowance)
      : site_(site), point_(point), start_(site.meter.spent()), deadline_(start_ + allowance) {}

  bool run() {
    for (double effort = 20; !over(); effort *= 2) {
      // Noise is the likelier cause of a misfit that is small beside the lengths.
      const bool gross = site_.misfit(point_) > 1e-3 + 4 * site_.leeway;
      if (turn_hinges(site_, point_, std::min(20 * effort, left())) && fits()) return true;
      if (!whole_ && relax_further(gross)) return true;
      const double spent = site_.meter.spent() - start_;
      effort = std::max(effort, spent / 8);
      const double until = site_.meter.spent() + (gross || whole_ ? std::max(effort, spent / 2) : spent / 8);
      while ((gross || whole_ || size_ >= 32) && site_.meter.spent() < until && !over()) {
        if (shake(until - site_.meter.spent())) return true;
      }
    }
    return fits();
  }

 private:
  [[nodiscard]] double left() const { return deadline_ - site_.meter.spent(); }
  [[nodiscard]] bool over() const { return left() <= 0; }
  [[nodiscard]] bool fits() const { return site_.misfit(point_) <= site_.leeway; }

  bool relax_further(bool gross) {
    // A region that only just fits is under strain, and the next point would not. So it is given one more round.
    for (bool strained = false; !whole_ && !over(); strained = true) {
      size_ *= gross ? 2 : 3;
      const std::vector<Index> ball = ball_around(site_, {&point_, 1}, size_);
      whole_ = ball.size() < size_, size_ = ball.size();

      if (least_descent(site_, ball) > left()) return deadline_ = 0, strained;
      const double misfit = relax(ball);
      if (strained || misfit <= site_.leeway / 4 || (whole_ && misfit <= site_.leeway)) return true;
      if (misfit > site_.leeway) break;
    }
    return gross && !whole_ && !over() && relax(latest_around(site_, point_, size_)) <= site_.leeway;
  }

  double relax(const std::vector<Index>& region) {
    Patch patch = cut(site_, region);
    Descent(patch, site_.leeway / 4, site_.meter).onward(deadline_);
    return keep(patch);
  }

  bool shake(double allowance) {
    Random& random = site_.random;
    const double most = std::min(2.0 * static_cast<double>(size_), 4 + allowance / 10);
    const auto size = static_cast<std::size_t>(3 * std::pow(most / 3, random.uniform()));
    Patch patch =
        cut(site_, random.below(2) == 0 ? ball_around(site_, {&point_, 1}, size) : latest_around(site_, point_, size));
    reshape(patch, site_.leeway / 2, std::min({allowance / 2, 4.0 * size * size, left()}), random, site_.meter);
    return keep(patch) <= site_.leeway;
  }

  /// While a layout is built, a patch that does not fit is dropped: it would smear the misfit over good links.
  /// Returns the misfit of the patch.
  double keep(const Patch& patch) {
    if (patch.misfit <= site_.leeway || site_.leeway == 0) paste(patch, site_);
    return patch.misfit;
  }

  Site& site_;
  Index point_;
  double start_, deadline_;
  std::size_t size_ = 4;
  /// Whether descent has been tried on all that hangs together with the point.
  bool whole_ = false;
};

}  // namespace

bool mend(Site& site, Index point, double allowance) { return Mender(site, point, allowance).run(); }

}  // namespace edmc
