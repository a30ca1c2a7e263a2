#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "geometry/body.hpp"
#include "graph/graph.hpp"
#include "model/constraints.hpp"

namespace edmc {

/// The rule that all three compressions apply. A point w of a clique X is irrelevant if it lies in the hull of the rest
/// of X, and for each neighbour v outside X, in the hull of v's other neighbours in X: the distances to w are then
/// forced, and need only be checked.
class CliqueShrinker {
 public:
  /// A member with far more neighbours than the others is dear to look at, and seldom irrelevant.
  enum class Hubs { examine, keep };

  struct Outcome {
    /// Empty only if no point is irrelevant, but for anchors and the hubs that are kept.
    std::vector<Index> removed;
    /// A frame on the clique, with the points that stay first.
    Piece piece;
    std::optional<Misfit> misfit;
    /// The effort, in the steps of a StepBudget.
    std::size_t steps = 0;
  };

  CliqueShrinker(const Constraints& constraints, const Graph& graph, const Context& context);

  /// Removes irrelevant points, but no anchor, from a sorted clique of present points. Throws Stopped.
  Outcome shrink(std::span<const Index> clique, Hubs hubs);

  [[nodiscard]] bool is_present(Index point) const { return present_[point] != 0; }
  [[nodiscard]] bool is_anchor(Index point) const { return anchored_[point] != 0; }

 private:
  class Attempt;

  const Constraints& constraints_;
  const Graph& graph_;
  const Context& context_;
  std::vector<char> present_, anchored_;
  /// During an attempt, the clique's points and then their neighbours have numbers here. All else is no_vertex.
  std::vector<Index> slot_;
};

}  // namespace edmc
