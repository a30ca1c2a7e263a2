#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "model/grouping.hpp"
#include "model/pair.hpp"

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

  /// From any array of things with ends `a` and `b`.
  template <class Edges>
  Adjacency(std::size_t points, const Edges& edges, const Context* threads = nullptr)
      : Adjacency(points, Ends{edges}, threads, false) {}

  /// The same, but it throws Stopped.
  template <class Edges>
  [[nodiscard]] static Adjacency stoppable(std::size_t points, const Edges& edges, const Context& context) {
    return {points, Ends{edges}, &context, true};
  }

  [[nodiscard]] std::size_t size() const { return arcs_.size(); }
  [[nodiscard]] std::span<const Arc> operator[](Index point) const { return arcs_[point]; }
  /// The arcs from a to b.
  [[nodiscard]] std::span<const Arc> between(Index a, Index b) const;
  /// The first edge between a and b.
  [[nodiscard]] std::optional<std::uint32_t> find(Index a, Index b) const;

 private:
  /// The ends of the edges, whatever their type, so that the sort is compiled once.
  struct Ends {
    template <class Edges>
    explicit Ends(const Edges& edges) : count(std::size(edges)), stride(sizeof(*std::data(edges))) {
      if (count == 0) return;
      a = reinterpret_cast<const std::byte*>(&std::data(edges)->a);
      b = reinterpret_cast<const std::byte*>(&std::data(edges)->b);
    }
    [[nodiscard]] Pair operator[](std::size_t edge) const;

    std::size_t count, stride;
    const std::byte *a = nullptr, *b = nullptr;
  };

  Adjacency(std::size_t points, const Ends& ends, const Context* threads, bool polls);

  Grouped<Arc> arcs_;
};

}  // namespace edmc
