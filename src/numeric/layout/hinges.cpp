// A point that was placed on a flat support is a hinge for as long as all that was built on it, its tail, is tied to
// the rest through that support alone. The tail can then be reflected whole, with every later choice in it kept. Of all
// hinges, only those matter to a misfit that have some of the point's neighbours in the tail and some beyond the
// support, and trying a set of them takes only the images of those neighbours. Tails are nested or disjoint, so
// reflections compose properly if the latest is made first, each in its mirror as it now stands.
#include "numeric/layout/hinges.hpp"

#include <optional>
#include <queue>
#include <utility>

#include "numeric/layout/lateration.hpp"

namespace edmc {
namespace {

struct Hinge {
  std::vector<Index> tail;
  /// Which of the misfit point's ties end in the tail.
  std::vector<std::size_t> carried;
  /// Whether some of them end neither in the tail nor in the support.
  bool leaves_some = false;
  std::vector<double> normal;
  double offset = 0;

  void reflect(double* x) const {
    double height = -offset;
    for (std::size_t k = 0; k < normal.size(); ++k) height += normal[k] * x[k];
    for (std::size_t k = 0; k < normal.size(); ++k) x[k] -= 2 * height * normal[k];
  }
};

class HingeSearch {
 public:
  HingeSearch(Site& site, Index point, double allowance)
      : site_(site),
        point_(point),
        d_(site.dimension()),
        deadline_(site.meter.spent() + allowance),
        lateration_(d_),
        trial_(d_) {
    for (const Tie& tie : site.graph[point]) {
      if (!site.placed(tie.to)) continue;
      ties_.push_back(tie), ends_.insert(ends_.end(), site.at(tie.to), site.at(tie.to) + d_);
    }
  }

  bool run() {
    collect(site_.meter.spent() + (deadline_ - site_.meter.spent()) / 8);
    if (hinges_.empty()) return false;
    least_ = site_.misfit(point_) / 8;
    for (std::uint32_t chosen = 1; chosen >> hinges_.size() == 0 && site_.meter.spent() < deadline_; ++chosen) {
      judge(chosen);
      if (best_ != 0 && least_ <= site_.leeway) break;
    }
    if (best_ == 0) return false;
    for (std::size_t k = 0; k < hinges_.size(); ++k) {
      if ((best_ >> k & 1) == 0) continue;
      for (const Index member : hinges_[k].tail) hinges_[k].reflect(site_.at(member));
    }
    std::ranges::copy(position_, site_.at(point_));
    return true;
  }

 private:
  /// Walks back through the points that the neighbours were placed from, the latest first.
  void collect(double deadline) {
    std::priority_queue<std::pair<Index, Index>> ancestors;
    for (const Tie& tie : ties_) ancestors.emplace(site_.rank[tie.to], tie.to);
    for (Index last = Site::absent; !ancestors.empty() && hinges_.size() < 30 && site_.meter.spent() < deadline;) {
      const Index ancestor = ancestors.top().second;
      ancestors.pop();
      if (std::exchange(last, ancestor) == ancestor || ancestor == point_) continue;
      if (std::optional<Hinge> hinge = site_.mirror[ancestor] == Mirror::open ? hinge_at(ancestor) : std::nullopt) {
        if (!hinge->leaves_some) return;  // This hinge and all before it carry the neighbours as one.
        if (!hinge->normal.empty()) hinges_.push_back(std::move(*hinge));
      }
      for (const Tie& tie : site_.graph[ancestor]) {
        if (site_.rank[tie.to] < site_.rank[ancestor]) ancestors.emplace(site_.rank[tie.to], tie.to);
      }
      site_.meter.add(0.08 * site_.graph[ancestor].size());
    }
  }

  std::optional<Hinge> hinge_at(Index root) {
    constexpr Index in_support = 0, in_tail = 1;
    lateration_.clear();
    for (const Tie& tie : site_.graph[root]) {
      if (site_.rank[tie.to] >= site_.rank[root] || tie.to == point_) continue;
      site_.slot[tie.to] = in_support, lateration_.add(site_.at(tie.to), tie.lower, tie.width);
    }
    Hinge hinge{{root}};
    site_.slot[root] = in_tail;
    bool hangs = !site_.pinned[root];
    for (std::size_t next = 0; next < hinge.tail.size() && hangs; ++next) {
      for (const Tie& tie : site_.graph[hinge.tail[next]]) {
        if (!site_.placed(tie.to) || tie.to == point_ || site_.slot[tie.to] != Site::absent) continue;
        hangs = hangs && site_.rank[tie.to] > site_.rank[root] && !site_.pinned[tie.to];
        site_.slot[tie.to] = in_tail, hinge.tail.push_back(tie.to);
      }
    }
    for (std::size_t k = 0; k < ties_.size(); ++k) {
      if (site_.slot[ties_[k].to] == in_tail) hinge.carried.push_back(k);
      hinge.leaves_some = hinge.leaves_some || site_.slot[ties_[k].to] == Site::absent;
    }
    for (const Index member : hinge.tail) site_.slot[member] = Site::absent;
    for (const Tie& tie : site_.graph[root]) site_.slot[tie.to] = Site::absent;
    site_.meter.add(0.4 + 0.003 * hinge.tail.size() * site_.graph[root].size());
    if (!hangs) return site_.mirror[root] = Mirror::closed, std::nullopt;
    if (!hinge.carried.empty() && lateration_.locate().freedom == 1) {
      hinge.normal.resize(d_);
      hinge.offset = lateration_.mirror(hinge.normal.data());
    }
    return hinge;
  }

  void judge(std::uint32_t chosen) {
    images_ = ends_;
    for (std::size_t k = 0; k < hinges_.size(); ++k) {
      if ((chosen >> k & 1) == 0) continue;
      for (const std::size_t end : hinges_[k].carried) hinges_[k].reflect(&images_[end * d_]);
    }
    lateration_.clear();
    for (std::size_t k = 0; k < ties_.size(); ++k) lateration_.add(&images_[k * d_], ties_[k].lower, ties_[k].width);
    lateration_.locate();
    const double misfit = lateration_.place(site_.random, trial_.data()).largest;
    site_.meter.add(lateration_.effort() + 0.005 * hinges_.size() * ties_.size());
    if (misfit < least_ || misfit <= site_.leeway) least_ = misfit, best_ = chosen, position_ = trial_;
  }

  Site& site_;
  Index point_;
  std::size_t d_;
  double deadline_;
  Lateration lateration_;
  std::vector<Tie> ties_;
  std::vector<double> ends_, images_, trial_, position_;
  std::vector<Hinge> hinges_;
  double least_ = 0;
  std::uint32_t best_ = 0;
};

}  // namespace

bool turn_hinges(Site& site, Index point, double allowance) {
  return site.has_mirrors && !site.pinned[point] && HingeSearch(site, point, allowance).run();
}

}  // namespace edmc
