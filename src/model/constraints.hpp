#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "arithmetic/hull.hpp"
#include "model/adjacency.hpp"
#include "model/core.hpp"
#include "model/question.hpp"
#include "model/validate.hpp"

namespace edmc {

/// What a problem and a question ask of the points: one range of squared distances for each edge. The first edges are
/// the problem's distances, in order; the rest hold the anchors in their shape. Edges may repeat a pair, and a loop is
/// always satisfied. This is a view, which computes ranges on demand: the problem has to outlive it.
class Constraints {
 public:
  /// The adjacency is built on the `threads`, which have to outlive this too.
  Constraints(const Problem& problem, Question question, const Context* threads = nullptr);
  /// The bars of a core as edges, with an empty problem.
  explicit Constraints(Core core);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Question& question() const { return question_; }
  [[nodiscard]] Index points() const { return points_; }
  [[nodiscard]] std::size_t size() const { return problem_->distances.size() + bars_.size(); }
  [[nodiscard]] Pair ends(std::size_t edge) const {
    const std::vector<Distance>& given = problem_->distances;
    if (edge < given.size()) return {given[edge].a, given[edge].b};
    return {bars_[edge - given.size()].a, bars_[edge - given.size()].b};
  }

  [[nodiscard]] bool is_exact(std::size_t edge) const;
  [[nodiscard]] bool all_exact() const;
  [[nodiscard]] Range squared(std::size_t edge) const;
  /// squared(edge).lower, for an edge that is exact.
  [[nodiscard]] Rational exact_squared(std::size_t edge) const;
  /// Plain lengths that are sure to satisfy the edge, with no big arithmetic. Its bounds cross where the edge is exact.
  [[nodiscard]] Interval safe_lengths(std::size_t edge) const;

  [[nodiscard]] std::span<const AnchoredPoint> anchors() const { return anchors_; }
  /// The position of an anchor relative to the first, or null for any other point.
  [[nodiscard]] const Row* anchor_position(Index point) const;
  /// Built at the first call, which must not race with another.
  [[nodiscard]] const Adjacency& adjacency() const;
  /// What is known of a and b, from all edges between them or from their being anchors. The range may be empty.
  [[nodiscard]] std::optional<Range> between(Index a, Index b) const;
  /// All edges among `points`, which are renumbered from 0; bars are sorted by their ends.
  [[nodiscard]] Core core_of(std::span<const Index> points) const;

  Constraints(const Constraints&) = delete;
  Constraints& operator=(const Constraints&) = delete;

 private:
  void brace_anchors();
  [[nodiscard]] const Number& upper_value(std::size_t edge) const;
  [[nodiscard]] double approximate_tolerance(const Number& value, double size) const;

  const Problem* problem_;
  const Context* threads_ = nullptr;
  Index points_;
  Question question_;
  double absolute_tolerance_ = 0, relative_tolerance_ = 0;
  std::vector<AnchoredPoint> anchors_;
  std::map<Index, Row> anchor_positions_;
  std::vector<Bar> bars_;  // The edges after the problem's own.
  mutable std::optional<Adjacency> adjacency_;
};

/// The principal submatrix on `points`, in that order, with their anchors.
[[nodiscard]] Problem restricted_to(const Problem& problem, std::span<const Index> points);

}  // namespace edmc
