#include "model/repeats.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/adjacency.hpp"

namespace edmc {
namespace {

/// The pairs of some points with higher ones.
struct PairTally {
  std::size_t different = 0;
  /// The key of a pair, for each time that it is seen again.
  std::vector<std::uint64_t> again;
};

PairTally tally_pairs(const Grouped<Index>& higher, Index begin, Index end) {
  PairTally tally;
  std::vector<bool> seen(higher.size());
  for (Index a = begin; a < end; ++a) {
    for (const Index b : higher[a]) {
      if (seen[b]) {
        tally.again.push_back(pair_key(a, b));
      } else {
        seen[b] = true, ++tally.different;
      }
    }
    for (const Index b : higher[a]) seen[b] = false;
  }
  return tally;
}

}  // namespace

Repeats find_repeats(const Problem& problem, const Context* threads) {
  const std::size_t points = problem.labels.size(), count = problem.distances.size();
  const auto by_lower_end = [list = problem.distances.data()](std::size_t k, const auto& file) {
    if (list[k].a != list[k].b) file(std::min(list[k].a, list[k].b), std::max(list[k].a, list[k].b));
  };
  const Grouped<Index> higher({points, count, count, threads}, by_lower_end);
  std::vector<PairTally> tallies(count > 4 * parallel_block ? 16 : 1);
  const std::size_t share = points / tallies.size() + 1;
  for_blocks(threads, points, share,
             [&](std::size_t begin, std::size_t end) { tallies[begin / share] = tally_pairs(higher, begin, end); });

  Repeats repeats;
  std::unordered_map<std::uint64_t, std::size_t> group_of;
  for (const PairTally& tally : tallies) {
    repeats.pairs += tally.different;
    for (const std::uint64_t key : tally.again) group_of.emplace(key, group_of.size());
  }
  repeats.groups.resize(group_of.size());
  for (std::uint32_t k = 0; k < count && !group_of.empty(); ++k) {
    const auto found = group_of.find(pair_key(problem.distances[k].a, problem.distances[k].b));
    if (found != group_of.end()) repeats.groups[found->second].push_back(k);
  }
  return repeats;
}

}  // namespace edmc
