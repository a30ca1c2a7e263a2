#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "edmc/problem.hpp"

namespace edmc {

/// The same number for (a, b) and (b, a), and another for every other pair.
inline std::uint64_t pair_key(Index a, Index b) {
  return a < b ? std::uint64_t{b} << 32 | a : std::uint64_t{a} << 32 | b;
}

/// A neighbour, and the position of the edge to it in the list that the adjacency was built from.
struct Arc {
  Index to = 0;
  std::uint32_t edge = 0;
};

/// The neighbours of each point, sorted by (to, edge). Repeated pairs are all kept; loops are left out.
class Adjacency {
 public:
  Adjacency() = default;

  /// From any sized range of things with ends `a` and `b`.
  template <class Edges>
  Adjacency(std::size_t points, const Edges& edges) : first_(points + 2) {
    for (const auto& edge : edges) {
      if (edge.a != edge.b) ++first_[edge.a + 2], ++first_[edge.b + 2];
    }
    for (std::size_t k = 2; k < first_.size(); ++k) first_[k] += first_[k - 1];
    arcs_.resize(first_.back());
    std::uint32_t position = 0;
    for (const auto& edge : edges) {
      if (edge.a != edge.b) {
        arcs_[first_[edge.a + 1]++] = {edge.b, position};
        arcs_[first_[edge.b + 1]++] = {edge.a, position};
      }
      ++position;
    }
    first_.pop_back();
    sort_rows();
  }

  [[nodiscard]] std::size_t size() const { return first_.empty() ? 0 : first_.size() - 1; }
  [[nodiscard]] std::span<const Arc> operator[](Index point) const {
    return {arcs_.data() + first_[point], arcs_.data() + first_[point + 1]};
  }
  /// The arcs from a to b.
  [[nodiscard]] std::span<const Arc> between(Index a, Index b) const;
  /// The first edge between a and b.
  [[nodiscard]] std::optional<std::uint32_t> find(Index a, Index b) const;
  /// The number of different pairs.
  [[nodiscard]] std::size_t count_pairs() const;

 private:
  void sort_rows();

  std::vector<std::uint32_t> first_;
  std::vector<Arc> arcs_;
};

}  // namespace edmc
