#include "numeric/determinacy.hpp"

#include <gtest/gtest.h>

#include "numeric/determinacy/stress_kernel.hpp"
#include "numeric/layout_search.hpp"
#include "planted.hpp"

namespace edmc {
namespace {

using namespace planted;
using List = std::vector<Index>;

List undetermined(const Points& points, const Edges& edges, Index anchors = 0) {
  Network network = network_of(points, edges);
  anchor_first(network, points, anchors);
  return undetermined_points(network, points, Context());
}

Edges operator+(Edges edges, const Edges& more) {
  edges.insert(edges.end(), more.begin(), more.end());
  return edges;
}

Edges clique(Index first, Index last) {
  return edges_where(last + 1, [&](Index a, Index) { return a >= first; });
}

TEST(Determinacy, NamesPointsThatFlipSwingOrStandApart) {
  Random random(1);
  const Edges loose{{4, 0}, {4, 1}, {4, 1}, {5, 2}, {6, 7}};
  EXPECT_EQ(undetermined(cloud(9, 2, random), complete(4) + loose), (List{4, 5, 6, 7, 8}));
}

TEST(Determinacy, SmallSimplicesHaveOneShapeInAnyDimension) {
  Random random(2);
  for (const Index count : {0, 1, 2, 3, 4}) EXPECT_EQ(undetermined(cloud(count, 5, random), complete(count)), List{});
}

TEST(Determinacy, APointOnTheLineOfItsNeighboursCannotFlip) {
  const Points points = points_at({{0, 0}, {4, 0}, {1, 3}, {5, 2}, {1, 0}, {4, 0}, {2, -2}});
  const Edges more{{4, 0}, {4, 1}, {5, 1}, {6, 0}, {6, 1}, {6, 4}};
  EXPECT_EQ(undetermined(points, complete(4) + more), List{6});
}

TEST(Determinacy, LevelAnchorsLeaveAMirrorImage) {
  const Points points = points_at({{0, 0, 5}, {4, 0, 5}, {0, 6, 5}, {4, 6, 5}, {2, 3, 11}, {1, 1, 5}});
  EXPECT_EQ(undetermined(points, bipartite(4, 2), 4), List{4});
  EXPECT_EQ(undetermined(points, complete(6)), List{});
}

TEST(Determinacy, FarAnchorsHoldANetworkOnlyIfTheySpan) {
  Random random(3);
  const Points points = cloud(300, 2, random);
  const Edges edges = within(points, 0.2);
  EXPECT_EQ(undetermined(points, edges, 3), List{});
  EXPECT_EQ(undetermined(points, edges, 2).size(), 298U);
}

TEST(Determinacy, AHingedGroupTurnsAgainstTheLargerOne) {
  Random random(4);
  const Points points = cloud(11, 2, random);
  EXPECT_EQ(undetermined(points, clique(0, 4) + clique(3, 10)), (List{0, 1, 2}));
  EXPECT_EQ(undetermined(points, clique(0, 4) + clique(3, 10) + Edges{{0, 9}}), List{});
}

TEST(Determinacy, FourBarsHoldTwoBodiesAndThreeDoNot) {
  Random random(5);
  const Points points = cloud(50, 2, random);
  const Edges three = clique(0, 29) + clique(30, 49) + Edges{{0, 30}, {1, 31}, {2, 32}};
  EXPECT_EQ(undetermined(points, three).size(), 20U);
  EXPECT_EQ(undetermined(points, three + Edges{{3, 33}}), List{});
}

TEST(Determinacy, KnowsGloballyRigidGraphsWithNoLateration) {
  Random random(6);
  EXPECT_EQ(undetermined(cloud(8, 2, random), bipartite(4, 4)), List{});
  EXPECT_EQ(undetermined(cloud(15, 2, random), wheel(14)), List{});
  EXPECT_EQ(undetermined(cloud(12, 3, random), bipartite(6, 6)), List{});
  EXPECT_EQ(undetermined(cloud(10, 2, random), bipartite(4, 4) + Edges{{0, 8}, {0, 9}, {8, 9}}), (List{8, 9}));
  EXPECT_FALSE(undetermined(cloud(6, 2, random), bipartite(3, 3)).empty());
  // Connelly's example: redundantly rigid and 5-connected, and still not globally rigid.
  EXPECT_FALSE(undetermined(cloud(10, 3, random), bipartite(5, 5)).empty());
}

TEST(Determinacy, AgreesWithTheStressTestOfTheWholeGraph) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Points points = cloud(40, 2, random);
    const Edges edges = within(points, 0.3);
    // The stress test wants the fixed points last.
    Edges reversed;
    for (const auto [a, b] : edges) reversed.push_back({39 - a, 39 - b});
    const List held = generically_held(40, 36, reversed, 2);
    List loose;
    for (Index point = 4; point < 40; ++point) {
      if (!std::ranges::binary_search(held, 39 - point)) loose.push_back(point);
    }
    EXPECT_EQ(undetermined(points, edges, 4), loose) << seed;
  }
}

TEST(Determinacy, DeterminedPointsLieAlikeInEveryLayout) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const Points points = cloud(120, 2, random);
    const Network network = network_of(points, within(points, 0.17), 1e-10);
    const Context context({.seed = seed});
    LayoutSearch search(network, {}, context);
    const Points layout = search.advance(2'000'000).value_or(Points());
    ASSERT_EQ(layout.size(), points.size());
    const List loose = undetermined_points(network, layout, context, search.one_shape());
    EXPECT_EQ(loose, undetermined_points(network, layout, context));
    EXPECT_LT(loose.size(), 100U);
    for (const auto [a, b] : complete(120)) {
      if (std::ranges::binary_search(loose, a) || std::ranges::binary_search(loose, b)) continue;
      ASSERT_NEAR(layout.distance(a, b), points.distance(a, b), 1e-4) << seed;
    }
  }
}

}  // namespace
}  // namespace edmc
