#include "engines/distinct/windows.hpp"

#include <algorithm>
#include <map>

namespace edmc::distinct {

std::vector<bool> well_joined(const check::ExactBars& bars, Index points, std::size_t degree) {
  std::vector<bool> kept(points, true);
  std::vector<std::size_t> left(points);
  std::vector<Index> removed;
  for (Index point = 0; point < points; ++point) {
    left[point] = bars.around(point).size();
    if (left[point] < degree) removed.push_back(point);
  }
  while (!removed.empty()) {
    const Index point = removed.back();
    removed.pop_back();
    kept[point] = false;
    for (const auto& [other, squared] : bars.around(point)) {
      if (left[other]-- == degree) removed.push_back(other);
    }
  }
  return kept;
}

std::vector<Index> window_around(Index seed, std::size_t size, const check::ExactBars& bars,
                                 const std::vector<bool>& usable, Allowance& allowance) {
  std::vector<Index> window;
  // For each point next to the window: its bars into it, and how early it was met.
  std::map<Index, std::pair<std::size_t, std::size_t>> border{{seed, {}}};
  while (window.size() < size && !border.empty()) {
    const Index next = std::ranges::max_element(border, {}, [](const auto& entry) { return entry.second; })->first;
    allowance.spend(10 * border.size() + 100 * bars.around(next).size());
    border.erase(next);
    window.push_back(next);
    for (const auto& [other, squared] : bars.around(next)) {
      if (!usable[other] || std::ranges::find(window, other) != window.end()) continue;
      ++border.try_emplace(other, 0, size - window.size()).first->second.first;
    }
  }
  return window;
}

}  // namespace edmc::distinct
