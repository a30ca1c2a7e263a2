#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <set>

#include "graph/block.hpp"
#include "graph/clique_cover.hpp"
#include "graph/cliques.hpp"
#include "graph/open_edges.hpp"
#include "graph/vertex_cover.hpp"
#include "graphs.hpp"

namespace edmc::testing {
namespace {

unsigned neighbours_of(const std::vector<unsigned>& masks, unsigned set) {
  unsigned reached = 0;
  for (; set != 0; set &= set - 1) reached |= masks[std::countr_zero(set)];
  return reached;
}

/// The largest score of a set of vertices, given with its neighbours.
template <class Score>
std::size_t best_over_all_sets(const Graph& graph, const Score& score) {
  const std::vector<unsigned> masks = masks_of(graph);
  int best = 0;
  for (unsigned set = 0; set < 1U << graph.size(); ++set) best = std::max(best, score(set, neighbours_of(masks, set)));
  return best;
}

std::set<unsigned> maximal_cliques(const Graph& graph) {
  const std::vector<unsigned> masks = masks_of(graph);
  std::set<unsigned> cliques;
  for (unsigned set = 1; set < 1U << graph.size(); ++set) {
    unsigned fits = ~0U;
    for (Index vertex = 0; vertex < graph.size(); ++vertex)
      fits &= (set >> vertex & 1) != 0 ? masks[vertex] | 1U << vertex : ~0U;
    if (fits == set) cliques.insert(set);
  }
  return cliques;
}

bool can_cover(const std::set<unsigned>& cliques, const std::vector<unsigned>& edges, std::size_t count) {
  if (edges.empty() || count == 0) return edges.empty();
  return std::ranges::any_of(cliques, [&](unsigned clique) {
    if ((clique & edges[0]) != edges[0]) return false;
    std::vector<unsigned> rest = edges;
    std::erase_if(rest, [&](unsigned edge) { return (clique & edge) == edge; });
    return can_cover(cliques, rest, count - 1);
  });
}

/// The bounds hold under small budgets, and meet under an ample one.
template <class Search>
void expect_bounds(const Graph& graph, const Search& search, std::size_t truth) {
  const Context context;
  for (const Work work : {Work{0}, Work{1}, Work{3}, Work{10}, Work{30}, Work{100}, ample}) {
    StepBudget budget(work, context);
    const Bounds bounds = search(graph, budget);
    EXPECT_LE(bounds.lower, truth) << "work " << work;
    EXPECT_GE(bounds.upper, truth) << "work " << work;
    EXPECT_TRUE(work != ample || bounds.lower == bounds.upper);
  }
}

Bounds checked_cover_size(const Graph& graph, StepBudget& budget) {
  const FoundCover found = minimum_clique_cover(graph, budget);
  OpenEdges open(graph);
  for (const std::vector<Index>& clique : found.cliques)
    EXPECT_EQ(open.cover(clique), clique.size() * (clique.size() - 1) / 2);
  EXPECT_EQ(open.count() == 0, found.cliques.size() == found.size.upper);
  return found.size;
}

TEST(VertexCover, MatchesBruteForce) {
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = tiny_graph(14, seed);
    const auto independent = [](unsigned set, unsigned near) { return (set & near) == 0 ? std::popcount(set) : 0; };
    expect_bounds(graph, minimum_vertex_cover, graph.size() - best_over_all_sets(graph, independent));
  }
}

TEST(Block, MatchesBruteForce) {
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = tiny_graph(14, seed);
    expect_bounds(graph, largest_block, best_over_all_sets(graph, [&](unsigned set, unsigned near) {
                    return std::min(std::popcount(set), static_cast<int>(graph.size()) - std::popcount(set | near));
                  }));
  }
}

TEST(CliqueCover, MatchesBruteForce) {
  for (int seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = tiny_graph(9, seed);
    const std::set<unsigned> cliques = maximal_cliques(graph);
    std::vector<unsigned> edges;
    for (const Pair edge : graph.edges()) edges.push_back(1U << edge.a | 1U << edge.b);
    std::size_t truth = 0;
    while (!can_cover(cliques, edges, truth)) ++truth;
    expect_bounds(graph, checked_cover_size, truth);
  }
}

TEST(Parameters, AreExactOnALargeTableWithOneBlockOfGaps) {
  std::vector<Pair> edges;  // The gaps are all pairs among the last 7 of 300 vertices, and a matching of the others.
  for (Index a = 0; a < 293; ++a) {
    for (Index b = a + (a % 2 == 0 && a < 292 ? 2 : 1); b < 300; ++b) edges.push_back({a, b});
  }
  expect_bounds(Graph(300, edges), minimum_vertex_cover, 293);
  expect_bounds(Graph(300, edges), largest_block, 3);
}

TEST(Graph, RenumberingKeepsItsShape) {
  const Context context;
  StepBudget budget(ample, context);
  for (int seed = 0; seed < 50; ++seed) {
    const Graph graph = tiny_graph(14, seed), near = graph.renumbered_for_locality();
    ASSERT_EQ(near.size(), graph.size());
    ASSERT_EQ(Graph(near.size(), near.edges()).edges(), near.edges());
    ASSERT_EQ(near.edges().size(), graph.edge_count());
    ASSERT_EQ(minimum_vertex_cover(near, budget).upper, minimum_vertex_cover(graph, budget).upper);
  }
}

TEST(Cliques, EnumeratesEachMaximalCliqueOnce) {
  const Context context;
  for (int seed = 0; seed < 200; ++seed) {
    const Graph tiny = tiny_graph(10, seed), padded(seed % 2 == 0 ? tiny.size() : 300, tiny.edges());
    StepBudget budget(ample, context);
    std::multiset<unsigned> found;
    for_each_maximal_clique(padded, first_vertices(padded.size()), budget, [&](std::span<const Index> clique) {
      if (clique[0] >= tiny.size()) return true;
      unsigned set = 0;
      for (const Index vertex : clique) set |= 1U << vertex;
      return found.insert(set), true;
    });
    ASSERT_TRUE(std::ranges::equal(found, maximal_cliques(tiny))) << seed;
  }
}

}  // namespace
}  // namespace edmc::testing
