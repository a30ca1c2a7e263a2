#pragma once

#include <optional>
#include <vector>

#include "model/context.hpp"
#include "model/placement.hpp"
#include "reduce/work_graph.hpp"

namespace edmc {

struct ReduceOptions {
  /// As in Growth: for when the quick way has failed, or will not be checked.
  bool compares_exactly = false;
  /// Slower, but the conflict of a chordal graph is then a clique of the input.
  bool cliques_first = false;
};

/// Applies the exact reductions until nothing changes, sets aside the cores that hang on clique separators, and so on.
class Reduction {
 public:
  /// The constraints have to outlive the reduction, and no two edges on a pair may contradict each other.
  Reduction(const Constraints& constraints, ReduceOptions options, const Context& context);

  [[nodiscard]] std::optional<Conflict>& conflict() { return conflict_; }
  /// Whether all points are one body, and so have one shape.
  [[nodiscard]] bool is_one_body() const { return is_one_body_; }
  [[nodiscard]] Work work() const { return work_; }

  [[nodiscard]] std::size_t core_count() const { return cores_.size(); }
  [[nodiscard]] const std::vector<Index>& core_points(std::size_t k) const {
    return undo_[cores_[k].place_in_log].points;
  }
  [[nodiscard]] const Core& core(std::size_t k) const { return cores_[k].core; }

  /// Undoes the reductions, given a piece that solves each core. Uses up the reduction.
  [[nodiscard]] Placement lift(std::vector<Piece> solutions);
  /// The conflict behind a contradiction in core k.
  [[nodiscard]] Conflict lift(std::size_t k, Contradiction contradiction) const;

 private:
  struct OpenPiece {
    Core core;
    std::size_t place_in_log = 0;
  };

  [[nodiscard]] std::vector<std::vector<Index>> atoms(const Context& context) const;
  void set_cores_aside(const Context& context);

  WorkGraph graph_;
  std::vector<Piece> undo_;
  std::vector<OpenPiece> cores_;
  std::optional<Conflict> conflict_;
  bool is_one_body_ = false;
  Work work_ = 0;
};

}  // namespace edmc
