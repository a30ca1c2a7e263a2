#pragma once

#include <cmath>
#include <limits>
#include <vector>

#include "model/random.hpp"
#include "numeric/kernels.hpp"
#include "numeric/layout/link_graph.hpp"
#include "numeric/meter.hpp"

// What the methods of the layout search share.
namespace edmc {

/// Whether a point had a mirror image that fitted as well when it was placed, and whether later links have closed
/// that choice.
enum class Mirror : std::uint8_t { none, open, closed };

/// A layout under construction, in the unit of its graph.
struct Site {
  static constexpr Index absent = std::numeric_limits<Index>::max();

  Site(const LinkGraph& links, std::size_t dimension, Meter& effort, Random& draws)
      : graph(links),
        meter(effort),
        random(draws),
        layout(links.size(), dimension),
        rank(vector_in_large_pages(links.size(), absent)),
        pinned(links.size()),
        mirror(links.size()),
        slot(links.size(), absent) {}

  [[nodiscard]] std::size_t dimension() const { return layout.dimension(); }
  [[nodiscard]] bool placed(Index point) const { return rank[point] != absent; }
  [[nodiscard]] double* at(Index point) { return layout.values().data() + point * dimension(); }
  [[nodiscard]] const double* at(Index point) const { return layout.values().data() + point * dimension(); }

  /// The furthest that a length from a point to a placed neighbour is from its interval.
  [[nodiscard]] double misfit(Index point) const {
    double worst = 0;
    for (const Tie& tie : graph[point]) {
      if (!placed(tie.to)) continue;
      worst = std::max(worst, std::abs(tie.excess(std::sqrt(squared_distance(at(point), at(tie.to), dimension())))));
    }
    return worst;
  }

  const LinkGraph& graph;
  Meter& meter;
  Random& random;
  Points layout;
  /// When each point was placed, among those of its part.
  std::vector<Index> rank;
  std::vector<char> pinned;
  std::vector<Mirror> mirror;
  /// Whether any point has ever had one.
  bool has_mirrors = false;
  /// Scratch for numbering or marking points. All absent between uses.
  std::vector<Index> slot;
  /// The misfit that passes for now.
  double leeway = 0;
};

}  // namespace edmc
