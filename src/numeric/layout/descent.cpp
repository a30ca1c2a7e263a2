// Least squares on the distances from the intervals would end on their very ends, and slowly, as links go slack and
// taut by turns. So the descent aims inside: at first at the middle of a narrow interval and the middle half of a wide
// one. Where that leaves links outside, it finishes on the violated ones with smaller and smaller margins.
#include "numeric/layout/descent.hpp"

#include "numeric/layout/glide.hpp"

namespace edmc {
namespace {

double margin(const Spring& spring) {
  if (repels(spring)) return 0.25;
  const double width = spring.upper - spring.lower;
  return width < 0.01 * spring.lower ? width / 2 : std::min(width / 4, 0.1);
}

}  // namespace

double least_descent(const Site& site, std::span<const Index> region) {
  return 0.3 * static_cast<double>(site.graph.count_ties(region)) - 1000;
}

Descent::Descent(Patch& patch, double leeway, Meter& meter)
    : patch_(patch), leeway_(leeway), meter_(meter), aims_(patch.springs) {
  meter.add(2 + 0.02 * aims_.list.size());
}

double Descent::aim(double share) {
  double least = std::numeric_limits<double>::max();
  for (std::size_t k = 0; k < aims_.list.size(); ++k) {
    const Spring& spring = patch_.springs.list[k];
    const double inset = share * margin(spring);
    aims_.list[k].lower = spring.lower > 0 ? spring.lower + inset : 0;
    aims_.list[k].upper = std::max(spring.upper - inset, aims_.list[k].lower);
    least = std::min(least, inset);
  }
  return least;
}

bool Descent::hopeful(const Points& layout) const {
  // At a minimum the errors e are a stress in equilibrium, so no small move changes the sum of e * length. A layout
  // inside the intervals would lower that sum by at least the sum of |e| (|e| - inset).
  double shortfall = 0;
  for (std::size_t k = 0; k < aims_.list.size(); ++k) {
    const Spring &aimed = aims_.list[k], &whole = patch_.springs.list[k];
    const double error = aimed.excess(layout.distance(aimed.a, aimed.b));
    const double inset = error > 0 ? whole.upper - aimed.upper : aimed.lower - whole.lower;
    if (error != 0) shortfall += std::abs(error) * (std::abs(error) - inset - leeway_);
  }
  meter_.add(0.01 * aims_.list.size());
  return shortfall < 0;
}

bool Descent::newton(Points& layout, double share, double deadline) {
  if (!refiner_) refiner_.emplace(aims_, layout.dimension(), meter_.context());
  const int steps = aims_.list.size() > 20'000 ? 3 : 10;
  const RefineOptions options{steps, 2e-3, aim(share) / 4};
  for (double before = std::numeric_limits<double>::max();;) {
    const Refinement reached = refiner_->descend(layout, options);
    meter_.add(static_cast<double>(reached.work));
    if (patch_.offer(layout, leeway_, meter_)) return true;
    if (meter_.spent() > deadline || reached.converged || !(reached.cost < (1 - 0.02 * steps) * before)) return false;
    before = reached.cost;
  }
}

bool Descent::finish(Points& layout, double share, double deadline) {
  if (patch_.springs.moving <= 24) return newton(layout, share, deadline);
  const double least = aim(share);
  glide(aims_, layout, leeway_ + 0.9 * least, 0.1, deadline, meter_);
  return patch_.offer(layout, leeway_, meter_);
}

bool Descent::from(Points& layout, double deadline) {
  if (newton(layout, 1, deadline)) return true;
  for (double share = 0.25; share > 1e-5 && meter_.spent() < deadline && hopeful(layout); share /= 4) {
    if (finish(layout, share, deadline)) return true;
  }
  return false;
}

bool Descent::ease(double deadline) {
  Points layout = patch_.layout;
  return finish(layout, 0.1, deadline);
}

bool Descent::onward(double deadline) {
  Points layout = patch_.layout;
  return from(layout, deadline);
}

}  // namespace edmc
