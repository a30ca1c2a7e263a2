// An error e in the lengths of a flat figure of size r lifts a point of it by about sqrt(e r). So that is the least
// thickness that counts, up to a hundredth of r: beyond that, noisy layouts would be flat everywhere.
#include "numeric/determinacy/flatness.hpp"

#include <algorithm>
#include <cmath>

#include "numeric/kernels.hpp"
#include "numeric/quantile.hpp"

namespace edmc {

Flatness::Flatness(const Network& network, const Points& layout) : layout_(layout), rest_(layout.dimension()) {
  std::vector<double> lengths, errors;
  for (std::size_t k = 0; k < network.links.size(); k += 1 + network.links.size() / 1000) {
    const Link& link = network.links[k];
    lengths.push_back(layout.distance(link.a, link.b));
    errors.push_back(std::max(link.upper - lengths.back(), lengths.back() - link.lower));
  }
  typical_ = quantile(lengths, 0.5), noise_ = std::max(quantile(errors, 0.5), 1e-11 * typical_);
}

double Flatness::tolerance(double reach) const {
  return std::max(
      {std::min(2 * std::sqrt(noise_ * reach), reach / 100), std::min(2 * noise_, typical_ / 100), 1e-12 * reach});
}

double Flatness::remainder(Index point, std::size_t axes, double* rest, auto d) const {
  const double* const x = layout_.values().data();
  for (std::size_t k = 0; k < d; ++k) rest[k] = x[point * d + k] - x[origin_ * d + k];
  for (const double* axis = axes_.data(); axis != axes_.data() + axes * d; axis += d) {
    double along = 0;
    for (std::size_t k = 0; k < d; ++k) along += axis[k] * rest[k];
    for (std::size_t k = 0; k < d; ++k) rest[k] -= along * axis[k];
  }
  double squared = 0;
  for (std::size_t k = 0; k < d; ++k) squared += rest[k] * rest[k];
  return squared;
}

void Flatness::find_axes(std::span<const Index> points, auto d) {
  const std::size_t most = std::min<std::size_t>(d, points.size());
  if (axes_.size() < most * d) axes_.resize(most * d);
  // Each axis goes to the furthest point, as one through a near point would have a noisy direction.
  for (rank_ = 0; rank_ < most; ++rank_) {
    double most_squared = 0;
    Index furthest = origin_;
    for (const Index point : points) {
      const double squared = remainder(point, rank_, rest_.data(), d);
      furthest = squared > most_squared ? point : furthest, most_squared = std::max(squared, most_squared);
      if (rank_ > 0 && 16 * squared > reach_ * reach_) break;
    }
    const double length = std::sqrt(most_squared);
    if (rank_ == 0) reach_ = length;
    if (length <= tolerance(reach_)) return;
    remainder(furthest, rank_, rest_.data(), d);
    for (std::size_t k = 0; k < d; ++k) axes_[rank_ * d + k] = rest_[k] / length;
  }
}

int Flatness::rank(std::span<const Index> points) {
  if (points.empty()) return -1;
  origin_ = points[0], reach_ = 0;
  with_dimension(layout_.dimension(), [&](auto d) { find_axes(points.subspan(1), d); });
  return static_cast<int>(rank_);
}

bool Flatness::spans(Index point) {
  const double reach = std::max(reach_, layout_.distance(point, origin_));
  return std::sqrt(remainder(point, rank_, rest_.data(), layout_.dimension())) <= tolerance(reach);
}

}  // namespace edmc
