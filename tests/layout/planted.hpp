#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/random.hpp"
#include "numeric/network.hpp"
#include "support/instances.hpp"

// Networks with a known layout.
namespace edmc::planted {

using Edges = std::vector<Pair>;

inline Points cloud(std::size_t count, std::size_t dimension, Random& random, double size = 1) {
  Points points(count, dimension);
  for (double& value : points.values()) value = size * random.uniform();
  return points;
}

inline Points points_at(const std::vector<std::vector<double>>& rows) {
  Points points(rows.size(), rows[0].size());
  for (std::size_t row = 0; row < rows.size(); ++row) std::ranges::copy(rows[row], points[row].begin());
  return points;
}

template <class Linked>
Edges edges_where(std::size_t count, Linked linked) {
  Edges edges;
  for (Index b = 0; b < count; ++b) {
    for (Index a = 0; a < b; ++a) {
      if (linked(a, b)) edges.push_back({a, b});
    }
  }
  return edges;
}

inline Edges within(const Points& points, double radius) {
  return edges_where(points.size(), [&](Index a, Index b) { return points.distance(a, b) < radius; });
}

inline Edges complete(Index count) {
  return edges_where(count, [](Index, Index) { return true; });
}

using testing::bipartite;
using testing::wheel;

/// Lengths rounded to a multiple of `unit` and widened by it, or with 0, exact.
inline Network network_of(const Points& points, const Edges& edges, double unit = 0) {
  Network network{static_cast<Index>(points.size()), static_cast<int>(points.dimension())};
  for (const auto [a, b] : edges) {
    const double length = unit > 0 ? std::round(points.distance(a, b) / unit) * unit : points.distance(a, b);
    network.links.push_back({a, b, std::max(length - unit, 0.0), length + unit});
  }
  return network;
}

inline void anchor_first(Network& network, const Points& points, Index count) {
  network.anchor_positions = Points(count, points.dimension());
  for (Index point = 0; point < count; ++point) {
    network.anchors.push_back(point);
    std::ranges::copy(points[point], network.anchor_positions[point].begin());
  }
}

}  // namespace edmc::planted
