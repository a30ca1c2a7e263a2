#pragma once

#include <optional>
#include <vector>

#include "engines/search_tree.hpp"
#include "model/search_proof.hpp"

namespace edmc {

/// Leaves of a search that are not refuted and that touch, up to a mirror image.
struct Cluster {
  Box hull;
  /// Set once a solution has been looked for in the present hull.
  bool examined = false;
  /// A solution, in the core's units, where `region.placement` proves one.
  std::optional<Points> layout;
  /// A cube around the hull.
  Region region;
};

/// Adds a leaf, and merges the clusters that it joins.
void add_leaf(std::vector<Cluster>& clusters, Box leaf, std::size_t axes);

/// Pairs of steps whose distances tell the regions apart. A region that no pair tells from an earlier one is removed.
[[nodiscard]] std::vector<Pair> choose_probes(const check::Plan& plan, std::vector<const Cluster*>& clusters,
                                              const Context& context);

}  // namespace edmc
