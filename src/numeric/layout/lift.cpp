// A fold that is a local minimum in d dimensions is seldom one in d + 1, where a flap can turn over without stretching
// anything. The press is made of springs too: each point is tied to a far pole on each extra axis, at the distance of
// the flat, and these ties grow stiffer step by step.
#include "numeric/layout/lift.hpp"

#include "numeric/refiner.hpp"

namespace edmc {

void lift_and_press(const Springs& springs, Points& layout, std::size_t extra, double shake, Random& random,
                    Meter& meter) {
  const std::size_t d = layout.dimension();
  const std::vector<double> centre = centre_of(layout, springs.moving);
  Points lifted(springs.points + extra, d + extra);
  double radius = 1;
  for (Index row = 0; row < springs.points; ++row) {
    std::ranges::copy(layout[row], lifted[row].begin());
    if (row >= springs.moving) continue;
    radius = std::max(radius, std::sqrt(squared_distance(layout[row].data(), centre.data(), d)));
    for (std::size_t k = d; k < d + extra; ++k) lifted[row][k] = shake * random.normal();
  }

  const double far = 30 * radius;
  Springs pressed = springs;
  std::vector<Spring> ties;
  for (std::size_t k = d; k < d + extra; ++k, ++pressed.points) {
    std::ranges::copy(centre, lifted[pressed.points].begin());
    lifted[pressed.points][k] = far;
    for (Index row = 0; row < springs.moving; ++row) ties.push_back({row, pressed.points, far, far});
  }
  add_springs(pressed, ties);
  for (Spring& spring : pressed.list) {
    if (repels(spring)) spring.lower += 0.4;
  }
  meter.add(3 + 0.05 * pressed.list.size());

  Refiner refiner(pressed, d + extra, meter.context());
  for (double stiffness = 1e-4; stiffness < 0.5; stiffness *= 6) {
    for (Spring& spring : pressed.list) {
      if (spring.b >= springs.points) spring.weight = stiffness;
    }
    meter.add(static_cast<double>(refiner.descend(lifted, {10, 1e-2, 0}).work));
  }
  for (Index row = 0; row < springs.moving; ++row) std::copy_n(lifted[row].begin(), d, layout[row].begin());
}

}  // namespace edmc
