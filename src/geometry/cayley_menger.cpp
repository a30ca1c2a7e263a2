#include "geometry/cayley_menger.hpp"

#include <utility>

namespace edmc {

KnownBase::KnownBase(std::span<const Index> base, Squared squared) : origin_(base[0]), squared_(std::move(squared)) {
  for (const Index point : base.subspan(1)) {
    Projection side = project(point);
    heights_.push_back(minor(side, side));
    sides_.push_back(std::move(side));
  }
}

KnownBase::Projection KnownBase::project(Index point) const {
  Projection projection{point, {}};
  for (const Projection& side : sides_) projection.along.push_back(minor(side, projection));
  return projection;
}

// Twice the inner product of the offsets, less what lies along the sides that x was projected on.
Polynomial KnownBase::minor(const Projection& x, const Projection& y) const {
  Polynomial rest = squared_(origin_, x.point) + squared_(origin_, y.point) - squared_(x.point, y.point);
  for (std::size_t k = 0; k < x.along.size(); ++k) rest = rest - x.along[k] * y.along[k] / heights_[k];
  return rest;
}

Minors::Minors(const PolynomialRing& ring, const KnownBase& base, std::span<const KnownBase::Projection> points)
    : rows_(points.size()), pivot_(ring, 1) {
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) rows_[i].push_back(base.minor(points[i], points[j]));
  }
}

// Sylvester's identity, as in Bareiss's elimination.
Minors Minors::with_last_in_base() const {
  const std::vector<Polynomial>& last = rows_.back();
  Minors next(last.back());
  next.rows_.resize(size() - 1);
  for (std::size_t i = 0; i < next.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      next.rows_[i].push_back((last.back() * rows_[i][j] - last[i] * last[j]) / pivot_);
    }
  }
  return next;
}

}  // namespace edmc
