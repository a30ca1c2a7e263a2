// Grows a well-shaped simplex by pivoted Cholesky, at the middles of the intervals. The squared height of a further
// point over it has to be at least 0, and exactly 0 over a full simplex. Where floating point finds it clearly
// otherwise, the checker is asked about the whole intervals.
#include "engines/simplex.hpp"

#include <algorithm>
#include <cmath>

#include "engines/proves.hpp"
#include "reduce/conflict.hpp"

namespace edmc {
namespace {

/// A point that is joined to all of the simplex.
struct Apex {
  Index point = 0;
  std::vector<Interval> squared;  // To each corner.
  std::vector<double> foot;       // In an orthonormal frame of the simplex.
  double height = 0;              // Squared.
};

class Simplex {
 public:
  Simplex(const Constraints& constraints, Index first) : constraints_(constraints), corners_{{first}} {
    for (const Arc arc : constraints.adjacency()[first]) {
      if (!apexes_.empty() && apexes_.back().point == arc.to) continue;
      const Interval squared = squared_of(arc.edge);
      apexes_.push_back({arc.to, {squared}, {}, squared.middle()});
    }
  }

  [[nodiscard]] const std::vector<Apex>& apexes() const { return apexes_; }
  [[nodiscard]] std::size_t size() const { return corners_.size(); }

  void add_corner(Apex corner) {
    corner.foot.push_back(std::sqrt(corner.height));
    std::erase_if(apexes_, [&](const Apex& apex) { return !constraints_.adjacency().find(corner.point, apex.point); });
    for (Apex& apex : apexes_) {
      apex.squared.push_back(squared_of(constraints_.adjacency().find(corner.point, apex.point).value_or(0)));
      double along = (apex.squared[0].middle() + corner.squared[0].middle() - apex.squared.back().middle()) / 2;
      for (std::size_t k = 0; k < apex.foot.size(); ++k) along -= apex.foot[k] * corner.foot[k];
      apex.foot.push_back(along / corner.foot.back());
      apex.height -= apex.foot.back() * apex.foot.back();
    }
    corners_.push_back(std::move(corner));
  }

  /// Weights c on the corners and then the apex, for which sum c_u p_u runs from the foot to the apex.
  [[nodiscard]] std::vector<double> weights(const Apex& apex) const {
    std::vector<double> rest = apex.foot, weights(size() + 1, -1);
    weights.back() = 1;
    for (std::size_t k = size(); k-- > 1;) {
      weights[k] = -rest[k - 1] / corners_[k].foot.back();
      weights[0] -= weights[k];
      for (std::size_t axis = 0; axis < k; ++axis) rest[axis] += weights[k] * corners_[k].foot[axis];
    }
    return weights;
  }

  /// How many times further from 0 the height is than the intervals can move it, to first order.
  [[nodiscard]] double significance(const Apex& apex) const {
    const std::vector<double> c = weights(apex);
    double room = 0;
    for (std::size_t v = 1; v <= size(); ++v) {
      const std::vector<Interval>& squared = (v < size() ? corners_[v] : apex).squared;
      for (std::size_t u = 0; u < v; ++u) {
        room += std::abs(c[u] * c[v]) * (std::abs(squared[u].width()) / 2 + 1e-14 * squared[u].upper);
      }
    }
    return std::abs(apex.height) / room;
  }

  [[nodiscard]] Contradiction contradiction(const Apex& apex) const {
    std::vector<Index> points;
    for (const Apex& corner : corners_) points.push_back(corner.point);
    points.push_back(apex.point);
    Contradiction found = clique_contradiction(std::move(points));
    if (apex.height > 0) return found;
    // The square of a vector is a stress of rank one.
    Row c(1);
    const std::vector<double> rough = weights(apex);
    for (const double weight : std::span(rough).subspan(1))
      c.push_back(Rational::from_double(weight)), c[0] -= c.back();
    StressProof stress;
    for (const auto [u, v] : found.pairs) stress.weights.push_back(-c[u] * c[v]);
    found.argument = std::move(stress);
    return found;
  }

 private:
  [[nodiscard]] Interval squared_of(std::size_t edge) const {
    const Interval lengths = constraints_.safe_lengths(edge);
    return {lengths.lower * lengths.lower, lengths.upper * lengths.upper};
  }

  const Constraints& constraints_;
  std::vector<Apex> corners_, apexes_;
};

}  // namespace

std::optional<Contradiction> refute_simplex(const Constraints& constraints, Pair pair, Work& work,
                                            const Context& context) {
  Simplex simplex(constraints, pair.a);
  const auto dimension = static_cast<std::size_t>(constraints.question().dimension);
  const std::vector<Apex>& apexes = simplex.apexes();
  auto next = std::ranges::find(apexes, pair.b, &Apex::point);
  for (; next != apexes.end() && next->height > 0 && simplex.size() <= dimension;
       next = std::ranges::max_element(apexes, {}, &Apex::height)) {
    context.check();
    work += static_cast<Work>(apexes.size() / 2 + 1);
    simplex.add_corner(*next);
    const Apex* worst = nullptr;
    double most = 1;
    for (const Apex& apex : apexes) {
      const double significance = apex.height < 0 || simplex.size() > dimension ? simplex.significance(apex) : 0;
      if (significance > most && std::isfinite(significance)) most = significance, worst = &apex;
    }
    if (worst == nullptr) continue;
    work += 200;
    if (Contradiction found = simplex.contradiction(*worst); proves(constraints, found, context)) return found;
  }
  return std::nullopt;
}

}  // namespace edmc
