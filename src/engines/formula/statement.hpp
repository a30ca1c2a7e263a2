#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "edmc/solve.hpp"
#include "graph/chordal.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/refutation.hpp"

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

/// That every clique of a completion fits in the dimension.
struct Statement {
  /// In SMT-LIB 2, up to and with its (check-sat).
  std::string text;
  /// Set where no solver is needed: the formula has no unknown, or is false on its face.
  std::optional<bool> truth;
  /// Set where it is false because a fully known clique does not fit.
  std::optional<Contradiction> contradiction;
};

/// Throws TooLarge and Stopped.
[[nodiscard]] Statement state_formula(const Completion& completion, const Context& context);

/// The name of an unknown in the formula.
[[nodiscard]] inline std::string unknown_name(Pair pair) {
  return "z" + std::to_string(pair.a + 1) + "_" + std::to_string(pair.b + 1);
}

}  // namespace edmc::formula
