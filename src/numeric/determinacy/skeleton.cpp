#include "numeric/determinacy/skeleton.hpp"

#include <algorithm>
#include <limits>

namespace edmc {
namespace {

constexpr Index none = std::numeric_limits<Index>::max();

/// For each point, the largest of the large bodies that it is in.
std::vector<Index> owners(std::size_t points, const std::vector<std::vector<Index>>& bodies, std::size_t large) {
  std::vector<Index> owner(points, none);
  for (Index body = 0; body < bodies.size(); ++body) {
    if (bodies[body].size() < large) continue;
    for (const Index point : bodies[body]) {
      if (owner[point] == none || bodies[owner[point]].size() < bodies[body].size()) owner[point] = body;
    }
  }
  return owner;
}

/// Drops, again and again, the edges of a moving point that has d or fewer.
void peel(std::vector<Pair>& edges, std::size_t points, const ShapeSet& fixed, std::size_t dimension) {
  const Adjacency adjacency(points, edges);
  std::vector<std::size_t> degree(points);
  std::vector<Index> gone;
  const auto weak = [&](Index point) { return degree[point] <= dimension && !fixed.has(point); };
  for (Index point = 0; point < points; ++point) {
    degree[point] = adjacency[point].size();
    if (weak(point)) gone.push_back(point);
  }
  for (std::size_t next = 0; next < gone.size(); ++next) {
    for (const Arc& arc : adjacency[gone[next]]) {
      if (!weak(arc.to) && (--degree[arc.to], weak(arc.to))) gone.push_back(arc.to);
    }
  }
  std::erase_if(edges, [&](Pair edge) { return weak(edge.a) || weak(edge.b); });
}

}  // namespace

Skeleton::Skeleton(const Adjacency& adjacency, const std::vector<std::vector<Index>>& bodies, const ShapeSet& fixed,
                   int dimension)
    : number_(adjacency.size(), none) {
  const auto d = static_cast<std::size_t>(dimension);
  const std::vector<Index> owner = owners(adjacency.size(), bodies, 2 * d + 4);
  std::vector<Pair> edges;
  const auto join = [&](Index a, Index b) {
    if (!fixed.has(a) || !fixed.has(b)) edges.push_back({std::min(a, b), std::max(a, b)});
  };
  std::vector<char> joint(adjacency.size());
  for (Index point = 0; point < adjacency.size(); ++point) {
    for (const Arc& arc : adjacency[point]) {
      if (owner[point] != none && owner[point] == owner[arc.to]) continue;
      joint[point] = 1;
      if (point < arc.to) join(point, arc.to);
    }
  }
  // Lateration from the d + 1 joints before keeps a body's shape with few edges.
  for (Index body = 0; body < bodies.size(); ++body) {
    std::vector<Index> joints;
    std::ranges::copy_if(bodies[body], std::back_inserter(joints),
                         [&](Index point) { return owner[point] != body || joint[point] || fixed.has(point); });
    for (std::size_t k = 0; k < joints.size(); ++k) {
      for (std::size_t back = 1; back <= std::min(k, d + 1) && bodies[body].size() >= 2 * d + 4; ++back) {
        join(joints[k], joints[k - back]);
      }
    }
  }
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  peel(edges, adjacency.size(), fixed, d);
  adjacency_ = Adjacency(adjacency.size(), edges);
}

Skeleton::Window Skeleton::window(Index start, std::size_t size, const ShapeSet& fixed) {
  Window window{{start}};
  const auto enter = [&](Index point) {
    number_[point] = static_cast<Index>(window.point.size()), window.point.push_back(point);
  };
  number_[start] = 0;
  for (std::size_t next = 0; next < window.point.size(); ++next) {
    for (const Arc& arc : adjacency_[window.point[next]]) {
      if (number_[arc.to] == none && !fixed.has(arc.to) && window.point.size() < size) enter(arc.to);
    }
  }
  window.moving = static_cast<Index>(window.point.size());
  for (Index row = 0; row < window.moving; ++row) {
    for (const Arc& arc : adjacency_[window.point[row]]) {
      if (number_[arc.to] == none && fixed.has(arc.to)) enter(arc.to);
      if (number_[arc.to] != none && number_[arc.to] > row) window.edges.push_back({row, number_[arc.to]});
    }
  }
  for (const Index point : window.point) number_[point] = none;
  return window;
}

}  // namespace edmc
