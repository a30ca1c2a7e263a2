#include "graph/graph.hpp"

#include <algorithm>
#include <numeric>

namespace edmc {

Graph::Graph(const Adjacency& adjacency) {
  std::size_t arcs = 0;
  for (Index vertex = 0; vertex < adjacency.size(); ++vertex) arcs += adjacency[vertex].size();
  neighbours_.reserve(arcs);
  for (Index vertex = 0; vertex < adjacency.size(); ++vertex) {
    Index previous = vertex;
    for (const Arc arc : adjacency[vertex]) {
      if (arc.to != previous) neighbours_.push_back(previous = arc.to);
    }
    first_.push_back(neighbours_.size());
  }
}

bool Graph::adjacent(Index a, Index b) const {
  return degree(a) < degree(b) ? std::ranges::binary_search((*this)[a], b) : std::ranges::binary_search((*this)[b], a);
}

std::vector<Pair> Graph::edges() const {
  std::vector<Pair> pairs;
  for (Index a = 0; a < size(); ++a) {
    for (const Index b : (*this)[a]) {
      if (a < b) pairs.push_back({a, b});
    }
  }
  return pairs;
}

Graph Graph::induced(std::span<const Index> vertices) const {
  std::vector<Index> number;  // A table pays only if the subgraph is a fair share of the whole.
  if (vertices.size() * 16 > size()) {
    number.assign(size(), no_vertex);
    for (Index k = 0; k < vertices.size(); ++k) number[vertices[k]] = k;
  }
  Graph part;
  for (const Index vertex : vertices) {
    if (number.empty()) {
      for_each_common(vertices, (*this)[vertex], [&](Index k, std::size_t /*at*/) { part.neighbours_.push_back(k); });
    } else {
      for (const Index other : (*this)[vertex]) {
        if (number[other] != no_vertex) part.neighbours_.push_back(number[other]);
      }
    }
    part.first_.push_back(part.neighbours_.size());
  }
  return part;
}

Graph Graph::renumbered_for_locality() const {
  std::vector<Index> number(size(), no_vertex), order;
  const auto number_of = [&](Index vertex) {
    if (number[vertex] == no_vertex) number[vertex] = static_cast<Index>(order.size()), order.push_back(vertex);
    return number[vertex];
  };
  Graph near;
  near.neighbours_.reserve(neighbours_.size());
  for (Index k = 0, start = 0; k < size(); ++k) {
    while (k == order.size()) number_of(start++);
    for (const Index other : (*this)[order[k]]) near.neighbours_.push_back(number_of(other));
    std::sort(near.neighbours_.end() - static_cast<std::ptrdiff_t>(degree(order[k])), near.neighbours_.end());
    near.first_.push_back(near.neighbours_.size());
  }
  return near;
}

std::vector<Index> Graph::neighbours_among(Index vertex, std::span<const Index> vertices) const {
  std::vector<Index> common;
  for_each_common(vertices, (*this)[vertex], [&](Index k, std::size_t /*at*/) { common.push_back(vertices[k]); });
  return common;
}

std::vector<Index> first_vertices(std::size_t count) {
  std::vector<Index> vertices(count);
  std::iota(vertices.begin(), vertices.end(), 0);
  return vertices;
}

std::vector<Index> positions_in(std::span<const Index> order) {
  std::vector<Index> position(order.size());
  for (Index k = 0; k < order.size(); ++k) position[order[k]] = k;
  return position;
}

std::vector<Index> by_degree(const Graph& graph) {
  std::vector<Index> start(graph.size() + 1), order(graph.size());
  for (Index vertex = 0; vertex < graph.size(); ++vertex) ++start[graph.degree(vertex) + 1];
  std::partial_sum(start.begin(), start.end(), start.begin());
  for (Index vertex = 0; vertex < graph.size(); ++vertex) order[start[graph.degree(vertex)]++] = vertex;
  return order;
}

std::vector<std::vector<Index>> connected_components(const Graph& graph) {
  std::vector<Index> component(graph.size(), no_vertex), queue;
  std::vector<std::vector<Index>> members;
  for (Index start = 0; start < graph.size(); ++start) {
    if (component[start] == no_vertex) {
      component[start] = static_cast<Index>(members.size());
      members.emplace_back();
      queue.assign(1, start);
      for (std::size_t k = 0; k < queue.size(); ++k) {
        for (const Index next : graph[queue[k]]) {
          if (component[next] == no_vertex) component[next] = component[start], queue.push_back(next);
        }
      }
    }
    members[component[start]].push_back(start);
  }
  return members;
}

std::size_t most_missing_neighbours(const Graph& graph) {
  std::size_t most = 0;
  for (Index vertex = 0; vertex < graph.size(); ++vertex)
    most = std::max(most, graph.size() - 1 - graph.degree(vertex));
  return most;
}

}  // namespace edmc
