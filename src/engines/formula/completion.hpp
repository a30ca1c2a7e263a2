#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "edmc/solve.hpp"
#include "graph/chordal.hpp"
#include "model/context.hpp"
#include "model/core.hpp"

namespace edmc::formula {

/// A core, completed to a chordal graph in which each squared distance is a constant or an unknown.
class Completion {
 public:
  /// Method::basis and distinct points complete it to one clique. Throws TooLarge and Stopped.
  Completion(const Core& core, Method method, const Context& context);

  [[nodiscard]] const Core& core() const { return core_; }
  [[nodiscard]] const std::vector<TreeClique>& cliques() const { return cliques_; }
  /// The fill edges and the bars that are not exact, sorted, with a < b.
  [[nodiscard]] const std::vector<Pair>& unknowns() const { return unknowns_; }
  /// The position of a pair in unknowns().
  [[nodiscard]] std::optional<std::size_t> unknown(Index a, Index b) const;
  /// The range of the bar between a and b, or null.
  [[nodiscard]] const Range* range(Index a, Index b) const;

 private:
  const Core& core_;
  Adjacency bars_;
  std::vector<TreeClique> cliques_;
  std::vector<Pair> unknowns_;
};

}  // namespace edmc::formula
