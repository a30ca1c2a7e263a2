#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/constraints.hpp"

namespace edmc::check {

/// The points of the problem that the indices of a proof stand for. Throws Rejection on an index out of range.
class Naming {
 public:
  /// Each index stands for itself.
  explicit Naming(std::size_t points) : size_(points) {}
  explicit Naming(std::vector<Index> points) : size_(points.size()), points_(std::move(points)) {}

  [[nodiscard]] Index operator()(Index index) const;
  /// Also rejects a list that has a point twice.
  [[nodiscard]] std::vector<Index> operator()(std::span<const Index> indices) const;

 private:
  std::size_t size_;
  std::vector<Index> points_;
};

/// The constraints, and the exact distances that a proof has added to them.
class Known {
 public:
  explicit Known(const Constraints& constraints) : constraints_(constraints) {}

  void add(Index a, Index b, const Rational& squared);
  /// The intersection of all that is known of the pair. It may be empty.
  [[nodiscard]] std::optional<Range> between(Index a, Index b) const;
  /// Some exact value that the edges and additions on this very pair ask for.
  [[nodiscard]] std::optional<Rational> exact(Index a, Index b) const;

  /// Calls visit(other) for each constraint at the point, until it returns false.
  template <class Visit>
  void for_neighbours(Index point, Visit visit) const {
    if (const auto added = neighbours_.find(point); added != neighbours_.end()) {
      for (const Index other : added->second) {
        if (!visit(other)) return;
      }
    }
    for (const Arc arc : constraints_.adjacency()[point]) {
      if (!visit(arc.to)) return;
    }
  }

 private:
  const Constraints& constraints_;
  std::unordered_multimap<std::uint64_t, Rational> added_;
  std::unordered_map<Index, std::vector<Index>> neighbours_;
};

}  // namespace edmc::check
