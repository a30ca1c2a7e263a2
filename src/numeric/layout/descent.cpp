// Least squares on the distances from the intervals would end on their very ends, and slowly, as links go slack and
// taut by turns. So the descent aims inside: at first at the middle of a narrow interval and the middle half of a wide
// one. Where that leaves links outside, it finishes on the violated ones with smaller and smaller margins.
#include "numeric/layout/descent.hpp"

namespace edmc {
namespace {

double margin(const Spring& spring) {
  if (repels(spring)) return 0.25;
  const double width = spring.upper - spring.lower;
  return width < 0.01 * spring.lower ? width / 2 : std::min(width / 4, 0.1);
}

}  // namespace

Descent::Descent(Patch& patch, double leeway, Meter& meter)
    : patch_(patch),
      leeway_(leeway),
      meter_(meter),
      aims_(patch.springs),
      refiner_(aims_, patch.layout.dimension(), meter.context()) {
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

bool Descent::from(Points& layout, double deadline) {
  const int steps = aims_.list.size() > 20'000 ? 2 : 10;
  for (double share = 1; share > 1e-5; share /= 4) {
    const RefineOptions options{steps, 2e-3, aim(share) / 4};
    for (double before = std::numeric_limits<double>::max();;) {
      const Refinement reached = refiner_.descend(layout, options);
      meter_.add(static_cast<double>(reached.work));
      if (patch_.offer(layout, leeway_, meter_)) return true;
      if (meter_.spent() > deadline) return false;
      if (reached.converged || !(reached.cost < (1 - 0.02 * steps) * before)) break;
      before = reached.cost;
    }
    if (!hopeful(layout)) break;
  }
  return false;
}

bool Descent::onward(double deadline) {
  Points layout = patch_.layout;
  return from(layout, deadline);
}

}  // namespace edmc
