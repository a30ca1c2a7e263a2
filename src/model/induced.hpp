#pragma once

#include <algorithm>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/adjacency.hpp"
#include "model/core.hpp"

namespace edmc {

/// One bar for each linked pair of `chosen`, which are renumbered from 0, with all that the edges of that pair ask.
/// The bars are sorted by their ends. for_arcs(point, visit) visits the arcs of a point, and range_of(edge) is a Range.
[[nodiscard]] std::vector<Bar> bars_among(std::span<const Index> chosen, const auto& for_arcs, const auto& range_of) {
  std::unordered_map<Index, Index> local;
  for (const Index point : chosen) local.emplace(point, static_cast<Index>(local.size()));
  std::vector<Bar> bars;
  std::vector<Arc> later;
  for (Index a = 0; a < chosen.size(); ++a) {
    later.clear();
    for_arcs(chosen[a], [&](Arc arc) {
      if (const auto b = local.find(arc.to); b != local.end() && b->second > a) later.push_back({b->second, arc.edge});
    });
    std::ranges::sort(later, {}, &Arc::to);
    for (const auto [b, edge] : later) {
      if (!bars.empty() && bars.back().a == a && bars.back().b == b) {
        bars.back().squared.intersect(range_of(edge));
      } else {
        bars.push_back({a, b, range_of(edge)});
      }
    }
  }
  return bars;
}

}  // namespace edmc
