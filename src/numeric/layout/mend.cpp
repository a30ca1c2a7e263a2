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
      if ((gross || effort > 100) && turn_hinges(site_, point_, std::min(10 * effort, left())) && fits()) return true;
      if (!whole_) {
        size_ *= 2;
        const std::vector<Index> ball = ball_around(site_, point_, size_);
        whole_ = ball.size() < size_;
        if (relax(ball) || (!whole_ && !over() && relax(latest_around(site_, point_, size_)))) return true;
        size_ = ball.size();
      }
      const double spent = site_.meter.spent() - start_;
      const double until = site_.meter.spent() + std::max(effort, gross || whole_ ? spent / 2 : spent / 16);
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

  bool relax(const std::vector<Index>& region) {
    Patch patch = cut(site_, region);
    Descent(patch, site_.leeway / 2, site_.meter).onward(deadline_);
    return keep(patch);
  }

  bool shake(double allowance) {
    Random& random = site_.random;
    const double most = std::min(2.0 * static_cast<double>(size_), 4 + allowance / 10);
    const auto size = static_cast<std::size_t>(3 * std::pow(most / 3, random.uniform()));
    Patch patch =
        cut(site_, random.below(2) == 0 ? ball_around(site_, point_, size) : latest_around(site_, point_, size));
    reshape(patch, site_.leeway / 2, std::min({allowance / 2, 4.0 * size * size, left()}), random, site_.meter);
    return keep(patch);
  }

  /// A patch that does not fit is kept only for a great gain: a small one would just smear the misfit over good links.
  bool keep(const Patch& patch) {
    const bool cured = patch.misfit <= site_.leeway;
    if (cured || site_.leeway == 0) paste(patch, site_);
    return cured;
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
