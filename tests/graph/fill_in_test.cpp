#include "graph/fill_in.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <set>

#include "graph/chordal.hpp"
#include "graphs.hpp"

namespace edmc::testing {
namespace {

/// The neighbours that a vertex has once the set `gone` is eliminated.
unsigned later_neighbours(const std::vector<unsigned>& masks, Index vertex, unsigned gone) {
  unsigned reached = masks[vertex], used = 0;
  while (const unsigned open = reached & gone & ~used) {
    used |= 1U << std::countr_zero(open);
    reached |= masks[std::countr_zero(open)];
  }
  return reached & ~gone & ~(1U << vertex);
}

std::size_t fill_in_over_all_orders(const Graph& graph) {
  const std::vector<unsigned> masks = masks_of(graph);
  std::vector<int> least(std::size_t{1} << graph.size(), 1000);
  least[0] = 0;
  for (unsigned gone = 0; gone < least.size(); ++gone) {
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      int& next = least[gone | 1U << vertex];
      next = std::min(next, least[gone] + std::popcount(later_neighbours(masks, vertex, gone)));
    }
  }
  return least.back() - graph.edge_count();
}

Graph filled(const Graph& graph, const FillIn& fill) {
  std::vector<Pair> edges = graph.edges();
  for (const Pair pair : fill.edges.value_or(std::vector<Pair>())) edges.push_back(pair);
  return {graph.size(), edges};
}

FillIn fill_in_with(const Graph& graph, Work work) {
  const Context context;
  StepBudget budget(work, context);
  return minimum_fill_in(graph, budget);
}

TEST(FillIn, IsTheLeastOverAllOrders) {
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const Graph graph = seed < 300 ? tiny_graph(9, seed) : random_graph(11, 0.3 + 0.3 * random.uniform(), random);
    const std::size_t truth = fill_in_over_all_orders(graph);
    const FillIn fill = fill_in_with(graph, ample);
    ASSERT_EQ(is_chordal(graph), truth == 0) << seed;
    ASSERT_EQ(fill.size.lower, truth) << seed;
    ASSERT_EQ(fill.size.upper, truth) << seed;
    ASSERT_EQ(filled(graph, fill).edge_count(), graph.edge_count() + truth) << seed;
    ASSERT_TRUE(is_chordal(filled(graph, fill))) << seed;
  }
}

TEST(FillIn, BoundsHoldUnderEveryBudget) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Graph graph = random_graph(18, 0.15 + 0.5 * random.uniform(), random);
    const Bounds truth = fill_in_with(graph, ample).size;
    ASSERT_EQ(truth.lower, truth.upper) << seed;
    for (Work work = 0; work < 5000; work = 2 * work + 1) {
      const FillIn fill = fill_in_with(graph, work);
      ASSERT_LE(fill.size.lower, truth.lower) << seed;
      ASSERT_GE(fill.size.upper, truth.lower) << seed;
      ASSERT_TRUE(!fill.edges || is_chordal(filled(graph, fill))) << seed;
    }
  }
}

TEST(FillIn, IsExactOnALongCycle) {
  const Bounds size = fill_in_with(cycle(5000), ample).size;
  EXPECT_EQ(size.lower, 4997);
  EXPECT_EQ(size.upper, 4997);
}

TEST(Chordal, CountsTheFillOfAnyOrder) {
  for (int seed = 0; seed < 300; ++seed) {
    const Graph graph = tiny_graph(25, seed);
    const std::vector<unsigned> masks = masks_of(graph);
    std::vector<Index> order = first_vertices(graph.size());
    Random(seed, 1).shuffle(order);
    unsigned gone = 0;
    std::size_t edges = 0;
    for (const Index vertex : order)
      edges += std::popcount(later_neighbours(masks, vertex, gone)), gone |= 1U << vertex;
    ASSERT_EQ(count_fill(graph, order), edges - graph.edge_count()) << seed;
  }
}

TEST(Chordal, CliqueTreeHoldsEachEdgeAndMeetsOnlyInParents) {
  for (int seed = 0; seed < 300; ++seed) {
    const Graph plain = tiny_graph(12, seed), graph = filled(plain, fill_in_with(plain, ample));
    const std::vector<TreeClique> cliques = clique_tree(graph);
    std::set<Index> seen;
    std::vector<Pair> edges;
    for (const TreeClique& clique : cliques) {
      for (std::size_t k = 0; k < clique.vertices.size(); ++k) {
        const Index vertex = clique.vertices[k];
        ASSERT_EQ(seen.insert(vertex).second, k >= clique.shared) << seed;
        ASSERT_TRUE(k >= clique.shared || std::ranges::count(cliques[clique.parent].vertices, vertex) == 1) << seed;
        for (const Index other : clique.vertices) edges.push_back({vertex, other});
      }
      ASSERT_TRUE(clique.shared == 0 || clique.shared < cliques[clique.parent].vertices.size()) << seed;
    }
    ASSERT_EQ(Graph(graph.size(), edges).edges(), graph.edges()) << seed;
  }
}

}  // namespace
}  // namespace edmc::testing
