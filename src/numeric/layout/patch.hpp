#pragma once

#include <span>
#include <vector>

#include "numeric/layout/site.hpp"
#include "numeric/springs.hpp"

namespace edmc {

/// Some points of a site that may move, with their links and the placed points at the other ends, which may not.
/// A spring with no upper bound is not a link: it keeps two points apart.
struct Patch {
  Springs springs;
  Points layout;
  /// The point of the site for each row.
  std::vector<Index> point;
  /// The sum of squared misfits of `layout`, and the largest misfit.
  double cost = 0, misfit = 0;

  /// Takes the place of the layout if it fits within `leeway`, or costs less. Returns whether it fits.
  bool offer(const Points& other, double leeway, Meter& meter);
  /// Sets the cost and the misfit.
  void assess(Meter& meter);
};

[[nodiscard]] inline bool repels(const Spring& spring) { return std::isinf(spring.upper); }

/// The patch in which the points of `region` that are not pinned move. They are placed, and listed once each.
[[nodiscard]] Patch cut(Site& site, std::span<const Index> region);

/// Writes the positions back.
void paste(const Patch& patch, Site& site);

/// Adds springs, which may have their ends in any order.
void add_springs(Springs& springs, std::span<const Spring> more);

/// Up to `size` placed points, nearest to some different `centres` in the graph.
[[nodiscard]] std::vector<Index> ball_around(Site& site, std::span<const Index> centres, std::size_t size);

/// Up to `size` placed points that hang together with `centre`, the latest placed first: what was built on the last
/// guesses, however far it reaches.
[[nodiscard]] std::vector<Index> latest_around(Site& site, Index centre, std::size_t size);

}  // namespace edmc
