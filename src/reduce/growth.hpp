#pragma once

#include <memory>
#include <span>
#include <vector>

#include "arithmetic/modular.hpp"
#include "model/context.hpp"
#include "reduce/work_graph.hpp"

namespace edmc {

/// Grows rigid bodies by exact lateration. A point joins a body if its neighbours there span it, or if it lies in their
/// hull. Which neighbours are independent is found modulo a prime, and a body that shows the prime to be a bad one is
/// grown again with the next. Unless it `compares_exactly`, the edges inside are also compared modulo the prime: so a
/// clash is certain, and a fit is left to the checker.
class Growth {
 public:
  static constexpr Index outside = -1;

  Growth(WorkGraph& graph, bool compares_exactly, const Context& context);

  /// The body that grows from a clique, up to this rank. Throws Clash. The members below describe it until the next
  /// call.
  const std::shared_ptr<GrownBody>& grow(std::span<const Index> seed, std::size_t largest_rank);

  [[nodiscard]] Index slot(Index point) const { return states_[point].slot; }
  /// The points outside that have an edge into the body.
  [[nodiscard]] const std::vector<Index>& frontier() const { return frontier_; }
  /// For such a point, the arcs to slots that are a basis of its exact neighbours in the body.
  [[nodiscard]] std::span<const Arc> support(Index point) const;
  /// Throws Clash unless all exact edges from such a point into the body agree with its support.
  void check_ties(Index point);
  /// The arcs looked at so far.
  [[nodiscard]] std::size_t effort() const { return effort_; }

 private:
  struct State {
    Index slot = outside;
    Index touched = outside;  // The position in touched_.
    Index support_size = 0;
  };
  struct Candidate {
    Index point = 0;
    std::vector<Arc> support;
    std::size_t tried_size = 0;  // The size of support at which it was last found to be off its hull.
    bool was_refused = false;    // Whether a neighbour was left out of the support, as dependent modulo the prime.
  };

  /// The support of a point, and its squared distances to it.
  struct Sighting {
    std::vector<Index> slots;
    Row squared;
  };

  [[nodiscard]] bool try_to_grow(std::span<const Index> seed, std::size_t largest_rank);
  [[nodiscard]] bool spans_its_neighbours(const Candidate& candidate) const;
  void reset();
  void place(Index point, Foot foot);
  void offer(Index point, Arc arc);
  void try_flat(Index point);
  bool place_flat_points();
  bool raise_rank(std::span<const Index> seed);
  [[nodiscard]] Sighting sighting(Index point) const;
  [[nodiscard]] Foot foot_of(Index point) const;
  [[nodiscard]] bool is_independent(std::span<const Arc> support, Index slot);
  void check_inner(Index slot_a, Index slot_b, Edge edge);
  [[noreturn]] void clash(Index point, Index further_slot = outside);

  WorkGraph& graph_;
  const Context& context_;
  unsigned prime_ = 0;
  PrimeField field_;
  bool compares_exactly_;
  std::shared_ptr<GrownBody> grown_;
  std::vector<State> states_;
  std::vector<Candidate> touched_;  // Entries past touched_count_ only keep their memory.
  std::size_t touched_count_ = 0, effort_ = 0, stride_ = 0;
  std::vector<Index> spanned_, changed_, frontier_;
  std::vector<PrimeField::Residue> rows_, weights_, scratch_;
};

}  // namespace edmc
