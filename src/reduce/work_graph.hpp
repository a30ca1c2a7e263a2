#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "geometry/body.hpp"
#include "model/constraints.hpp"
#include "reduce/conflict.hpp"

namespace edmc {

using Edge = std::uint32_t;

/// A body, and why each member is where it is.
struct GrownBody {
  Body body;
  /// The arcs of slot k, to the slots that fix it, are those from first_support[k] to first_support[k + 1].
  std::vector<Arc> supports;
  std::vector<std::uint32_t> first_support{0};

  void add(Index point, Foot foot, std::span<const Arc> support);
  [[nodiscard]] std::span<const Arc> support(Index slot) const {
    return std::span(supports).subspan(first_support[slot], first_support[slot + 1] - first_support[slot]);
  }
};

/// The constraints in the course of reduction: less the points that were removed, and with forced distances as further
/// edges. It remembers the reason for each of these.
class WorkGraph {
 public:
  explicit WorkGraph(const Constraints& constraints);

  [[nodiscard]] const Constraints& constraints() const { return constraints_; }
  [[nodiscard]] Index points() const { return constraints_.points(); }
  [[nodiscard]] int dimension() const { return constraints_.question().dimension; }
  [[nodiscard]] bool distinct() const { return constraints_.question().distinct; }
  /// The most points that a piece may share with the rest, as Placement allows.
  [[nodiscard]] std::size_t largest_overlap() const;
  /// Grows with each change.
  [[nodiscard]] std::size_t version() const { return forced_.size() + removed_count_; }
  [[nodiscard]] bool is_empty() const { return removed_count_ == points(); }

  [[nodiscard]] bool has(Index point) const { return removed_[point] == 0; }
  void remove(Index point) { removed_[point] = 1, ++removed_count_; }

  template <class Visit>
  void for_arcs(Index point, Visit visit) const {
    for (const Arc arc : adjacency_[point]) {
      if (has(arc.to)) visit(arc);
    }
    for (std::size_t k = 0; k < forced_arcs_[point].size(); ++k) {
      if (has(forced_arcs_[point][k].to)) visit(forced_arcs_[point][k]);
    }
  }

  [[nodiscard]] bool is_exact(Edge edge) const { return all_exact_ || edge >= given_ || constraints_.is_exact(edge); }
  [[nodiscard]] Rational value(Edge edge) const {
    return edge < given_ ? constraints_.exact_squared(edge) : forced_[edge - given_].brace.squared;
  }
  [[nodiscard]] bool all_exact() const { return all_exact_; }
  [[nodiscard]] Range range(Edge edge) const;
  [[nodiscard]] std::optional<Edge> exact_edge(Index a, Index b) const;

  /// One end of each edge whose length is zero.
  [[nodiscard]] std::vector<Index> ends_of_zero_edges() const;

  /// Adds the distance between two members as an edge, unless they have an exact one already.
  Edge force(const std::shared_ptr<GrownBody>& reason, Index slot_a, Index slot_b);
  /// Adds it in any case, as is needed to show that it contradicts an edge.
  Edge add_forced(const std::shared_ptr<GrownBody>& reason, Index slot_a, Index slot_b);

  [[nodiscard]] std::vector<Brace> forced_distances() const;
  /// All edges among `points`, which are renumbered from 0.
  [[nodiscard]] Core core_of(std::span<const Index> points) const;
  /// Traces the pairs of a contradiction back to the constraints.
  [[nodiscard]] Conflict explain(Contradiction contradiction) const;

 private:
  struct ForcedEdge {
    Brace brace;
    std::size_t reason = 0;
    Pair slots;
  };
  class Slice;

  const Constraints& constraints_;
  const Adjacency& adjacency_;
  std::size_t given_, removed_count_ = 0;
  bool all_exact_;
  std::vector<std::uint8_t> removed_;
  std::vector<ForcedEdge> forced_;
  std::vector<std::vector<Arc>> forced_arcs_;
  std::unordered_map<std::uint64_t, Edge> forced_by_pair_;
  std::vector<std::shared_ptr<GrownBody>> reasons_;  // Each rests on edges that earlier ones force.
  std::unordered_map<const GrownBody*, std::size_t> reason_numbers_;
};

}  // namespace edmc
