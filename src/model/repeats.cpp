#include "model/repeats.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/adjacency.hpp"
#include "model/large_pages.hpp"

namespace edmc {
namespace {

/// The keys of the repeated pairs. Sorts the higher ends by the lower ones, and marks each as it is seen.
std::unordered_map<std::uint64_t, std::size_t> repeated_keys(const Problem& problem, std::size_t& pairs) {
  const std::size_t points = problem.labels.size();
  std::vector<std::uint32_t> first(points + 2);
  for (const Distance& distance : problem.distances) ++first[std::min(distance.a, distance.b) + 2];
  for (std::size_t k = 2; k < first.size(); ++k) first[k] += first[k - 1];
  const auto higher = array_in_large_pages<Index>(problem.distances.size());
  for (const auto& [a, b, value] : problem.distances) higher[first[std::min(a, b) + 1]++] = std::max(a, b);

  std::unordered_map<std::uint64_t, std::size_t> keys;
  std::vector<Index> seen_from(points, -1);
  for (Index a = 0; a < points; ++a) {
    for (std::uint32_t k = first[a]; k < first[a + 1]; ++k) {
      const Index b = higher[k];
      if (b == a) continue;
      if (seen_from[b] == a) {
        keys.emplace(pair_key(a, b), keys.size());
      } else {
        seen_from[b] = a, ++pairs;
      }
    }
  }
  return keys;
}

}  // namespace

Repeats find_repeats(const Problem& problem) {
  Repeats repeats;
  const auto keys = repeated_keys(problem, repeats.pairs);
  repeats.groups.resize(keys.size());
  for (std::uint32_t k = 0; k < problem.distances.size() && !keys.empty(); ++k) {
    const auto found = keys.find(pair_key(problem.distances[k].a, problem.distances[k].b));
    if (found != keys.end()) repeats.groups[found->second].push_back(k);
  }
  return repeats;
}

}  // namespace edmc
