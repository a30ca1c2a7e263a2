// An error e in the lengths of a flat figure of size r lifts a point of it by about sqrt(e r). So that is the least
// thickness that counts, up to a hundredth of r: beyond that, noisy layouts would be flat everywhere.
#include "numeric/determinacy/flatness.hpp"

#include <algorithm>
#include <cmath>

namespace edmc {
namespace {

double median(std::vector<double> values) {
  if (values.empty()) return 0;
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace

Flatness::Flatness(const Network& network, const Points& layout) : layout_(layout), rest_(layout.dimension()) {
  std::vector<double> lengths, errors;
  for (std::size_t k = 0; k < network.links.size(); k += 1 + network.links.size() / 1000) {
    const Link& link = network.links[k];
    lengths.push_back(layout.distance(link.a, link.b));
    errors.push_back(std::max(link.upper - lengths.back(), lengths.back() - link.lower));
  }
  typical_ = median(lengths), noise_ = std::max(median(errors), 1e-11 * typical_);
}

double Flatness::tolerance(double reach) const {
  return std::max(
      {std::min(2 * std::sqrt(noise_ * reach), reach / 100), std::min(2 * noise_, typical_ / 100), 1e-12 * reach});
}

double Flatness::remainder(Index point, std::size_t axes, double* rest) const {
  const std::size_t d = layout_.dimension();
  for (std::size_t k = 0; k < d; ++k) rest[k] = layout_[point][k] - layout_[origin_][k];
  for (const double* axis = axes_.data(); axis != axes_.data() + axes * d; axis += d) {
    double along = 0;
    for (std::size_t k = 0; k < d; ++k) along += axis[k] * rest[k];
    for (std::size_t k = 0; k < d; ++k) rest[k] -= along * axis[k];
  }
  double squared = 0;
  for (std::size_t k = 0; k < d; ++k) squared += rest[k] * rest[k];
  return std::sqrt(squared);
}

int Flatness::rank(std::span<const Index> points) {
  if (points.empty()) return -1;
  const std::size_t d = layout_.dimension(), most = std::min(d, points.size() - 1);
  origin_ = points[0], reach_ = 0;
  axes_.resize(most * d);
  // Each axis goes to the furthest point, as one through a near point would have a noisy direction.
  for (rank_ = 0; rank_ < most; ++rank_) {
    double furthest = 0;
    for (const Index point : points.subspan(1)) {
      const double length = remainder(point, rank_, rest_.data());
      if (length <= furthest) continue;
      furthest = length;
      for (std::size_t k = 0; k < d; ++k) axes_[rank_ * d + k] = rest_[k] / length;
      if (rank_ > 0 && length > reach_ / 4) break;
    }
    if (rank_ == 0) reach_ = furthest;
    if (furthest <= tolerance(reach_)) break;
  }
  return static_cast<int>(rank_);
}

bool Flatness::spans(Index point) {
  const double reach = std::max(reach_, layout_.distance(point, origin_));
  return remainder(point, rank_, rest_.data()) <= tolerance(reach);
}

}  // namespace edmc
