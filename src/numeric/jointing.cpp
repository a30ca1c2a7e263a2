#include "numeric/jointing.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic/interval.hpp"
#include "numeric/kernels.hpp"
#include "numeric/pose.hpp"
#include "numeric/rows.hpp"

namespace edmc {
namespace {

using Coordinates = std::vector<double>;

double inner(const Coordinates& x, const Coordinates& y) { return dot(x.data(), y.data(), x.size()); }

/// The flat through the shared points, about which a piece can be mirrored.
class Hinge {
 public:
  Hinge(const Points& rows, std::span<const Index> shared) : origin_(rows[shared[0]].begin(), rows[shared[0]].end()) {
    for (const double value : rows.values()) noise_ = std::max(noise_, 1e-13 * std::abs(value));
    for (const Index slot : shared) {
      if (freedom() == 0) break;
      if (Coordinates axis = normal_to(rows[slot]); inner(axis, axis) > 0) axes_.push_back(std::move(axis));
    }
  }

  [[nodiscard]] std::size_t freedom() const { return origin_.size() - axes_.size(); }

  /// The unit vector that is square to the hinge and nearest to `direction`; zero if that is along the hinge.
  [[nodiscard]] Coordinates normal_along(Coordinates direction, double noise) const {
    for (int pass = 0; pass < 2; ++pass) {
      for (const Coordinates& axis : axes_) {
        const double along = inner(direction, axis);
        for (std::size_t k = 0; k < axis.size(); ++k) direction[k] -= along * axis[k];
      }
    }
    const double length = std::sqrt(inner(direction, direction));
    for (double& entry : direction) entry = length > noise ? entry / length : 0;
    return direction;
  }

  [[nodiscard]] Coordinates normal_to(std::span<const double> point) const {
    return normal_along(offset(point), noise_);
  }

  void mirror(Points& rows, const Coordinates& normal) const {
    for (std::size_t slot = 0; slot < rows.size(); ++slot) {
      const double height = inner(offset(rows[slot]), normal);
      for (std::size_t k = 0; k < normal.size(); ++k) rows[slot][k] -= 2 * height * normal[k];
    }
  }

 private:
  [[nodiscard]] Coordinates offset(std::span<const double> point) const {
    Coordinates side(origin_.size());
    std::ranges::transform(point, origin_, side.begin(), std::minus());
    return side;
  }

  Coordinates origin_;
  std::vector<Coordinates> axes_;
  double noise_ = 0;
};

}  // namespace

void Jointing::add(std::span<const Index> points, Points rows) {
  std::vector<Index> shared;
  Index neighbour = 0;
  for (Index slot = 0; slot < points.size(); ++slot) {
    if (piece_of_[points[slot]] != unplaced)
      shared.push_back(slot), neighbour = std::max(neighbour, piece_of_[points[slot]]);
  }
  if (!shared.empty()) {
    Points targets(shared.size(), layout_.dimension());
    for (std::size_t k = 0; k < shared.size(); ++k) std::ranges::copy(layout_[points[shared[k]]], targets[k].begin());
    align(rows, shared, targets);
    spread(rows, shared, centres_[neighbour]);
  }
  for (Index slot = 0; slot < points.size(); ++slot) {
    if (piece_of_[points[slot]] != unplaced) continue;
    piece_of_[points[slot]] = static_cast<Index>(centres_.size());
    std::ranges::copy(rows[slot], layout_[points[slot]].begin());
  }
  part_of_.push_back(shared.empty() ? parts_++ : part_of_[neighbour]);
  centres_.push_back(centre_of(rows, rows.size()));
}

void Jointing::spread(Points& rows, std::span<const Index> shared, const Coordinates& neighbour) {
  const Hinge hinge(rows, shared);
  if (hinge.freedom() == 0) return;
  if (hinge.freedom() > 1) {
    Coordinates direction(rows.dimension());
    for (double& entry : direction) entry = random_.normal();
    hinge.mirror(rows, hinge.normal_along(std::move(direction), 1e-6));
  }
  const Coordinates outwards = hinge.normal_to(centre_of(rows, rows.size()));
  if (inner(outwards, hinge.normal_to(neighbour)) > 0) hinge.mirror(rows, outwards);
}

Points Jointing::finish() && {
  if (parts_ <= 1) return std::move(layout_);
  std::vector<Interval> extents(parts_, {HUGE_VAL, -HUGE_VAL});
  double gap = 0;
  for (std::size_t point = 0; point < layout_.size(); ++point) {
    Interval& extent = extents[part_of_[piece_of_[point]]];
    extent = {std::min(extent.lower, layout_[point][0]), std::max(extent.upper, layout_[point][0])};
    gap = std::max(gap, extent.width() / 4);
  }
  Coordinates shifts{0};
  for (Index part = 1; part < parts_; ++part) {
    shifts.push_back(shifts.back() + extents[part - 1].upper + (gap > 0 ? gap : 1) - extents[part].lower);
  }
  for (std::size_t point = 0; point < layout_.size(); ++point) layout_[point][0] += shifts[part_of_[piece_of_[point]]];
  return std::move(layout_);
}

}  // namespace edmc
