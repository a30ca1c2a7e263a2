#pragma once

#include <cmath>

#include "model/random.hpp"
#include "numeric/network.hpp"

namespace edmc::planted {

/// Uniform in the unit cube.
inline Points random_points(std::size_t count, std::size_t dimension, Random& random) {
  Points points(count, dimension);
  for (double& value : points.values()) value = random.uniform();
  return points;
}

/// The true distances of all pairs that are at most `range` apart.
inline Network network_within(const Points& points, double range) {
  Network network{static_cast<Index>(points.size()), static_cast<int>(points.dimension())};
  for (Index a = 0; a < points.size(); ++a) {
    for (Index b = a + 1; b < points.size(); ++b) {
      const double length = points.distance(a, b);
      if (length <= range) network.links.push_back({a, b, length, length});
    }
  }
  return network;
}

inline Points shaken(Points points, double amount, Random& random) {
  for (double& value : points.values()) value += amount * random.normal();
  return points;
}

}  // namespace edmc::planted
