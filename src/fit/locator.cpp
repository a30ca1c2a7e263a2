#include "fit/locator.hpp"

#include "numeric/kernels.hpp"
#include "numeric/symmetric_eigen.hpp"

namespace edmc::fitting {

Locator::Locator(const Points& layout, Random& random, Meter& meter)
    : layout_(layout),
      random_(random),
      meter_(meter),
      dimension_(layout.dimension()),
      normal_(std::vector<std::size_t>(dimension_, 0)) {}

double Locator::cost_at(const double* position, double cap) const {
  double cost = 0;
  for (const auto& [at, spring] : support_) {
    const double excess = spring.excess(std::sqrt(squared_distance(position, at, dimension_)));
    cost += std::min(spring.weight * excess * excess, cap);
  }
  return cost;
}

// About the centre of the support, |x|^2 - 2 x.q = r^2 - |q|^2 for each of its points q. The mean of these gives |x|,
// and their differences give x along each direction in which the support spreads. The thinnest is never trusted.
std::array<Locator::Place, 2> Locator::mirror_images(std::span<const Support> support) {
  const std::size_t d = dimension_;
  Place foot, offset, moment, upward;
  for (const Support& one : support) {
    for (std::size_t k = 0; k < d; ++k) foot.at[k] += one.at[k] / support.size();
  }
  Points spread(d, d);
  double height_squared = 0, mean_squared = 0;
  for (const auto& [at, spring] : support) {
    for (std::size_t k = 0; k < d; ++k) offset.at[k] = at[k] - foot.at[k];
    const double power = std::pow(middle(spring), 2) - dot(offset.at.data(), offset.at.data(), d);
    height_squared += power / support.size(), mean_squared += std::pow(middle(spring), 2) / support.size();
    for (std::size_t i = 0; i < d; ++i) {
      moment.at[i] -= power * offset.at[i] / 2;
      for (std::size_t j = 0; j <= i; ++j) spread[i][j] += offset.at[i] * offset.at[j];
    }
  }
  const Spectrum axes = spectrum_of(spread);
  for (std::size_t axis = 0; axis < d; ++axis) {
    const std::span<const double> direction = axes.vectors[axis];
    const bool spanned = axis + 1 < d && axes.values[axis] > 1e-6 * (axes.values[0] + 1e-6 * mean_squared);
    const double amount = spanned ? dot(moment.at.data(), direction.data(), d) / axes.values[axis] : random_.normal();
    for (std::size_t k = 0; k < d; ++k) (spanned ? foot : upward).at[k] += amount * direction[k];
    if (spanned) height_squared -= amount * amount;
  }
  // In the flat itself a descent would be stuck on a saddle.
  const double lift =
      std::sqrt(std::max(height_squared, 1e-3 * mean_squared) / dot(upward.at.data(), upward.at.data(), d));
  std::array<Place, 2> images{foot, foot};
  for (std::size_t k = 0; k < d; ++k) images[0].at[k] += lift * upward.at[k], images[1].at[k] -= lift * upward.at[k];
  meter_.add(0.3 * d * d + 0.02 * support.size());
  return images;
}

void Locator::polish(Place& place, double cap) {
  const std::size_t d = dimension_;
  place.cost = cost_at(place.at.data(), cap);
  double damping = 1e-3;
  for (int round = 0; round < 12 && damping < 10; ++round) {
    meter_.add(0.1 + 0.012 * d * support_.size());
    Place step, direction;
    normal_.clear();
    for (const auto& [at, spring] : support_) {
      const double length = std::sqrt(squared_distance(place.at.data(), at, d)), excess = spring.excess(length);
      if (length == 0 || spring.weight * excess * excess > cap) continue;
      const double strain = std::max(excess / length, 0.0);
      for (std::size_t i = 0; i < d; ++i) {
        direction.at[i] = (place.at[i] - at[i]) / length;
        step.at[i] -= spring.weight * excess * direction.at[i];
        for (std::size_t j = 0; j <= i; ++j)
          normal_(i, j) += spring.weight * (1 - strain) * direction.at[i] * direction.at[j];
        normal_(i, i) += spring.weight * (strain + damping);
      }
    }
    normal_.factor(1e-14), normal_.solve({step.at.data(), d});
    for (std::size_t k = 0; k < d; ++k) step.at[k] += place.at[k];
    step.cost = cost_at(step.at.data(), cap);
    const bool settled = std::abs(step.cost - place.cost) <= 1e-3 * place.cost;
    damping *= step.cost < place.cost ? 0.3 : 20;
    if (step.cost < place.cost) place = step;
    if (settled) return;
  }
}

std::array<Locator::Place, 2> Locator::locate() {
  std::array<Place, 2> places = mirror_images(support_);
  for (Place& place : places) polish(place, no_cap);
  if (places[1].cost < places[0].cost) std::swap(places[0], places[1]);
  return places;
}

Locator::Place Locator::locate_by_consensus(double cap) {
  Place best{{}, no_cap};
  const std::size_t few = std::min(dimension_, support_.size());
  for (std::size_t draw = 0; draw < 8 * dimension_; ++draw) {
    for (std::size_t k = 0; k < few; ++k) std::swap(support_[k], support_[k + random_.below(support_.size() - k)]);
    for (Place& place : mirror_images({support_.data(), few})) {
      polish(place, 9 * cap), polish(place, cap);
      if (place.cost < best.cost) best = place;
    }
  }
  return best;
}

double relocate(const Springs& springs, Points& layout, const Marks& marked, std::optional<double> cap, Random& random,
                Meter& meter) {
  if (layout.dimension() > most_located_dimensions || std::ranges::count(marked, 1) == 0) return 0;
  const std::vector<Spring> near = parallel_select(
      &meter.context(), springs.list, [&](const Spring& spring) { return (marked[spring.a] | marked[spring.b]) != 0; });
  const auto adjacency = Adjacency::stoppable(springs.points, near, meter.context());
  meter.add(0.003 * springs.list.size() + 0.03 * near.size());
  Locator locator(layout, random, meter);
  double gain = 0;
  for (Index point = 0; point < springs.moving; ++point) {
    if (!marked[point] || adjacency[point].empty()) continue;
    const std::span<const Arc> arcs = adjacency[point];
    const auto lean_on = [&](std::size_t stride) {
      locator.clear();
      for (std::size_t k = 0; k < arcs.size(); k += stride) locator.add(arcs[k].to, near[arcs[k].edge]);
    };
    // A sample of very many springs shows a better place as well as all do.
    const std::size_t stride = cap ? 1 : arcs.size() / 128 + 1;
    lean_on(stride);
    Locator::Place best = cap ? locator.locate_by_consensus(*cap) : locator.locate()[0];
    if (stride > 1) lean_on(1), best.cost = locator.cost_at(best.at.data());
    const double now = cap ? locator.cost_at(layout[point].data(), *cap) : locator.cost_at(layout[point].data());
    if (!(best.cost < 0.999 * now)) continue;
    std::copy_n(best.at.begin(), layout.dimension(), layout[point].begin());
    gain += now - best.cost;
  }
  return gain;
}

}  // namespace edmc::fitting
