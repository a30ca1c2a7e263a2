#include "graph/atoms.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>

#include "graphs.hpp"

namespace edmc::testing {
namespace {

bool is_connected(const std::vector<unsigned>& masks, unsigned set) {
  unsigned reached = set & -set;
  for (std::size_t round = 0; round < masks.size(); ++round) {
    for (unsigned rest = reached; rest != 0; rest &= rest - 1) reached |= masks[std::countr_zero(rest)] & set;
  }
  return reached == set;
}

bool all_pairs(unsigned set, const std::function<bool(Index, Index)>& hold) {
  for (unsigned first = set; first != 0; first &= first - 1) {
    for (unsigned second = first & (first - 1); second != 0; second &= second - 1) {
      if (!hold(std::countr_zero(first), std::countr_zero(second))) return false;
    }
  }
  return true;
}

// Solutions of the parts are glued, so each promise of split_at_cliques is needed for a true `yes`.
TEST(Atoms, HoldEveryEdgeAndMeetOnlyInJoinedCliques) {
  const Context context;
  for (int seed = 0; seed < 1500; ++seed) {
    const Graph graph = tiny_graph(10, seed);
    const std::vector<unsigned> masks = masks_of(graph);
    const std::size_t largest = std::array{0, 1, 2, 10, 10}[seed % 5];
    const bool all_joined = seed % 2 == 0;
    const auto joined = [&](Index a, Index b) { return graph.adjacent(a, b) && (all_joined || (a + b) % 4 != 0); };
    std::vector<unsigned> parts;
    unsigned earlier = 0;
    for (const std::vector<Index>& points :
         split_at_cliques(Adjacency(graph.size(), graph.edges()), largest, joined, context)) {
      unsigned& part = parts.emplace_back();
      for (const Index point : points) part |= 1U << point;
      ASSERT_EQ(std::popcount(part), points.size()) << seed;
      ASSERT_TRUE(is_connected(masks, part)) << seed;
      ASSERT_LE(std::popcount(part & earlier), largest) << seed;
      ASSERT_TRUE(all_pairs(part & earlier, joined)) << seed;
      earlier |= part;
      // No clique splits it further.
      for (unsigned cut = part; all_joined && largest >= graph.size() && cut != 0; cut = (cut - 1) & part) {
        ASSERT_TRUE(!all_pairs(cut, joined) || is_connected(masks, part & ~cut)) << seed;
      }
    }
    ASSERT_EQ(earlier, (1U << graph.size()) - 1) << seed;
    for (const Pair edge : graph.edges()) {
      const auto holds_edge = [&](unsigned part) { return (part >> edge.a & part >> edge.b & 1) != 0; };
      ASSERT_TRUE(std::ranges::any_of(parts, holds_edge)) << seed;
    }
  }
}

}  // namespace
}  // namespace edmc::testing
