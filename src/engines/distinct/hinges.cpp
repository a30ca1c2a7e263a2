#include "engines/distinct/hinges.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace edmc::distinct {
namespace {

/// A point at known distances from all of a simplex, and its height over it.
struct Apex {
  Index point = 0;
  Side height;
};

/// Gram-Schmidt along every clique of known distances.
class HingeSearch {
 public:
  explicit HingeSearch(const Survey& survey) : survey_(survey) {}

  Choice run() {
    for (Index origin = 0; origin < survey_.points(); ++origin) {
      std::vector<Apex> apexes;
      for (const Index point : survey_.around(origin)) apexes.push_back({point, survey_.side(point, origin)});
      if (extend(origin, apexes)) break;
    }
    return std::move(best_);
  }

 private:
  /// `last` is the highest point of the simplex. Returns whether a step was found that does not branch.
  bool extend(Index last, const std::vector<Apex>& apexes) {
    if (std::ssize(axes_) + 1 == survey_.known().core().dimension) return compare(last, apexes);
    for (const Apex& next : apexes) {
      if (next.point < last) continue;
      std::vector<Apex> higher;
      for (const Apex& apex : apexes) {
        SurdMeter::charge(10);
        if (!survey_.squared(apex.point, next.point)) continue;
        const Quadratic product = survey_.known().inner_product(apex.height.vector, next.height.vector);
        Side height = height_over(next.height, apex.height, check::value_of(product).value_or(0));
        if (height.vector.empty()) continue;
        if (height.squared.sign() <= 0) return best_ = vanishing(height.vector), true;
        higher.push_back({apex.point, std::move(height)});
      }
      axes_.push_back(next.height.vector);
      if (higher.size() >= 2 && extend(next.point, higher)) return true;
      axes_.pop_back();
    }
    return false;
  }

  // The points come in an order in which each is well joined to those before it, so early hinges close cycles soonest.
  bool compare(Index last, const std::vector<Apex>& apexes) {
    std::vector<PointSum> directions;
    std::vector<const Apex*> seen;
    for (const Apex& apex : apexes) {
      PointSum direction = monic(apex.height.vector);
      if (std::ranges::find(directions, direction) != directions.end()) continue;
      for (const Apex* other : seen) {
        const bool forced =
            survey_.squared(apex.point, other->point) || survey_.forces_mirror(apex.height, other->height);
        const Index reach = std::max({last, apex.point, other->point});
        if (!forced && reach >= best_reach_) continue;
        best_ = mirror(axes_, apex.height, other->height, survey_.known().field());
        best_reach_ = reach;
        if (forced) return true;
      }
      directions.push_back(std::move(direction));
      seen.push_back(&apex);
    }
    return false;
  }

  const Survey& survey_;
  std::vector<PointSum> axes_;
  Choice best_;
  Index best_reach_ = std::numeric_limits<Index>::max();
};

}  // namespace

Choice hinge(const Survey& survey) { return HingeSearch(survey).run(); }

}  // namespace edmc::distinct
