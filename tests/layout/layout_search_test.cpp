#include "numeric/layout_search.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "planted.hpp"

namespace edmc {
namespace {

using namespace planted;

constexpr LayoutGoal exactly{1e-9, false}, apart{1e-9, true};

double largest_misfit(const Network& network, const Points& layout) {
  double largest = 0;
  for (const Link& link : network.links) {
    const double length = layout.distance(link.a, link.b);
    if (!std::isfinite(length)) return INFINITY;
    largest = std::max({largest, link.lower - length, length - link.upper});
  }
  return largest;
}

double least_distance(const Points& layout) {
  double least = INFINITY;
  for (const auto [a, b] : complete(layout.size())) least = std::min(least, layout.distance(a, b));
  return least;
}

/// Searches as the driver does, and checks what comes back.
::testing::AssertionResult lays_out(const Network& network, LayoutGoal goal = {}) {
  const Context context;
  LayoutSearch search(network, goal, context);
  for (Work work = 1000; work < 3'000'000; work *= 2) {
    const std::optional<Points> layout = search.advance(work);
    if (!layout) continue;
    if (layout->size() != network.points || layout->dimension() != static_cast<std::size_t>(network.dimension)) {
      return ::testing::AssertionFailure() << "wrong size";
    }
    if (largest_misfit(network, *layout) > goal.slack) return ::testing::AssertionFailure() << "a link is outside";
    if (goal.distinct && least_distance(*layout) < 1e-5) return ::testing::AssertionFailure() << "two points meet";
    for (std::size_t k = 0; k < network.anchors.size(); ++k) {
      if (!std::ranges::equal((*layout)[network.anchors[k]], network.anchor_positions[k])) {
        return ::testing::AssertionFailure() << "an anchor moved";
      }
    }
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << "no layout";
}

Network shuffled(Network network, Random& random) {
  std::vector<Index> name(network.points);
  std::iota(name.begin(), name.end(), 0);
  random.shuffle(name), random.shuffle(network.links);
  for (Link& link : network.links) link.a = name[link.a], link.b = name[link.b];
  return network;
}

Network unit_graph(Index points, const Edges& edges, int dimension) {
  Network network{points, dimension};
  for (const auto [a, b] : edges) network.links.push_back({a, b, 1, 1});
  return network;
}

TEST(LayoutSearch, LaysOutRoundedNetworksInEachDimension) {
  Random random(1);
  for (const auto& [dimension, radius] : {std::pair{1, 0.01}, {2, 0.1}, {3, 0.25}, {5, 0.6}}) {
    const Points points = cloud(600, dimension, random);
    for (const double unit : {1e-4, 1e-10}) {
      EXPECT_TRUE(lays_out(network_of(points, within(points, radius), unit))) << dimension << ' ' << unit;
    }
  }
}

TEST(LayoutSearch, PlacesHingedGroupsLoosePointsAndSeveralParts) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    const Points points = cloud(400, 2, random);
    EXPECT_TRUE(lays_out(network_of(points, within(points, seed % 2 == 0 ? 0.085 : 0.045), 1e-7))) << seed;
  }
}

TEST(LayoutSearch, WorksAtAnyScale) {
  for (const double size : {1e-140, 1e140}) {
    Random random(2);
    const Points points = cloud(60, 2, random, size);
    EXPECT_TRUE(lays_out(network_of(points, within(points, 0.3 * size), 1e-6 * size))) << size;
  }
}

TEST(LayoutSearch, TakesNetworksWithHardlyAnyLink) {
  for (const Index points : {0, 1, 2, 50}) EXPECT_TRUE(lays_out({points, 3}, apart)) << points;
  EXPECT_TRUE(lays_out({3, 2, {{0, 1, 0, 0}, {1, 2, 0, 0}}}, exactly));
  EXPECT_TRUE(lays_out({2, 1, {{0, 1, 1, 3}, {1, 0, 2.9, 7}}}));
  EXPECT_TRUE(lays_out({3, 2, {{0, 1, 1, 1e100}, {1, 2, 0, 1e-3}, {0, 2, 5, 6}}}));
  EXPECT_TRUE(lays_out(unit_graph(3, complete(3), 10'000), exactly));
}

TEST(LayoutSearch, TakesCoincidentAndCollinearPoints) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    Points points(4 + random.below(6), 1 + seed % 3);
    for (double& value : points.values()) value = static_cast<double>(random.below(3));
    const Edges edges = edges_where(points.size(), [&](Index, Index) { return random.below(3) > 0; });
    EXPECT_TRUE(lays_out(network_of(points, edges), exactly)) << seed;
    EXPECT_TRUE(lays_out(network_of(points, edges, 1e-3))) << seed;
  }
}

TEST(LayoutSearch, StretchesATautRing) {
  Network network{31, 3, {{0, 30, 30, 30}}};
  for (Index point = 0; point < 30; ++point) network.links.push_back({point, point + 1, 1, 1});
  EXPECT_TRUE(lays_out(network, exactly));
}

TEST(LayoutSearch, LaysOutAFlatInputInMoreDimensions) {
  Random random(3);
  const Points points = cloud(800, 2, random);
  Network network = network_of(points, within(points, 0.1), 1e-6);
  for (const int dimension : {3, 40}) {
    network.dimension = dimension;
    EXPECT_TRUE(lays_out(network)) << dimension;
  }
}

TEST(LayoutSearch, ClosesAThinShell) {
  Random random(4);
  Points points(300, 3);
  for (std::size_t row = 0; row < points.size(); ++row) {
    const double x = random.normal(), y = random.normal(), z = random.normal(), norm = std::hypot(x, y, z);
    points[row][0] = x / norm, points[row][1] = y / norm, points[row][2] = z / norm;
  }
  EXPECT_TRUE(lays_out(network_of(points, within(points, 0.48), 1e-7)));
}

TEST(LayoutSearch, FollowsAChainOfMirrorChoicesInAnyOrder) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Random random(seed);
    Points points(300, 3);
    for (std::size_t k = 3; k < points.values().size(); ++k)
      points.values()[k] = points.values()[k - 3] + random.normal();
    const Edges edges = edges_where(300, [](Index a, Index b) { return b - a <= 3 || (b - a == 10 && a % 10 == 0); });
    EXPECT_TRUE(lays_out(shuffled(network_of(points, edges, 1e-8), random))) << seed;
  }
}

TEST(LayoutSearch, MeetsWideBoundsBesideNarrowOnes) {
  Random random(5);
  const Points points = cloud(80, 3, random);
  Network network = network_of(points, within(points, 0.4), 1e-3);
  for (Link& link : network.links) {
    if (link.lower > 0.25) link.lower -= 0.1 * random.uniform(), link.upper += 0.1 * random.uniform();
  }
  EXPECT_TRUE(lays_out(network));
}

TEST(LayoutSearch, KeepsFewOrManyAnchors) {
  Random random(6);
  const Points points = cloud(500, 2, random);
  for (const Index anchors : {1, 2, 4, 100, 500}) {
    Network network = network_of(points, within(points, 0.1), 1e-5);
    anchor_first(network, points, anchors);
    EXPECT_TRUE(lays_out(network)) << anchors;
  }
}

TEST(LayoutSearch, LeavesThePlaneOfLevelAnchors) {
  Random random(7);
  Points points = cloud(14, 3, random);
  for (Index anchor = 0; anchor < 4; ++anchor) points[anchor][2] = 0.5;
  const auto linked = [](Index a, Index b) { return b >= 4 && (a < 4 || b == a + 1); };
  Network network = network_of(points, edges_where(14, linked), 1e-6);
  anchor_first(network, points, 4);
  EXPECT_TRUE(lays_out(network));
}

TEST(LayoutSearch, SolvesOverdeterminedCores) {
  const auto twice_round = [](Index a, Index b) { return b - a == 1 || b - a == 4 || b - a == 9 || b - a == 12; };
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Random random(seed);
    EXPECT_TRUE(lays_out(network_of(cloud(15, 2, random), wheel(14)), exactly)) << seed;
    EXPECT_TRUE(lays_out(network_of(cloud(8, 2, random), bipartite(4, 4)), exactly)) << seed;
    EXPECT_TRUE(lays_out(network_of(cloud(12, 3, random), bipartite(6, 6)), exactly)) << seed;
    EXPECT_TRUE(lays_out(network_of(cloud(13, 2, random), edges_where(13, twice_round)), exactly)) << seed;
    EXPECT_TRUE(lays_out(network_of(cloud(13, 1, random), edges_where(13, twice_round)), exactly)) << seed;
  }
}

TEST(LayoutSearch, SolvesAFlexibleGridWithRandomLengths) {
  Random random(8);
  const Edges edges = edges_where(64, [](Index a, Index b) { return b - a == 8 || (b - a == 1 && b % 8 != 0); });
  EXPECT_TRUE(lays_out(network_of(cloud(64, 2, random), edges), exactly));
}

TEST(LayoutSearch, KeepsPointsApart) {
  Edges petersen;
  for (Index k = 0; k < 5; ++k)
    petersen.insert(petersen.end(), {{k, (k + 1) % 5}, {k, k + 5}, {k + 5, (k + 2) % 5 + 5}});
  EXPECT_TRUE(lays_out(unit_graph(10, petersen, 2), apart));
  EXPECT_TRUE(lays_out(unit_graph(7, wheel(6), 2), apart));
  EXPECT_TRUE(lays_out(unit_graph(6, bipartite(3, 3), 4), apart));
  EXPECT_TRUE(lays_out(unit_graph(41, bipartite(1, 40), 2), apart));
  const auto lattice = [](Index a, Index b) { return b - a == 12 || ((b - a == 1 || b - a == 13) && b % 12 != 0); };
  EXPECT_TRUE(lays_out(unit_graph(144, edges_where(144, lattice), 2), apart));
}

TEST(LayoutSearch, DoesNotPassOffMeetingPointsAsApart) {
  const Context context;
  const Network network = unit_graph(5, bipartite(2, 3), 2);
  EXPECT_FALSE(LayoutSearch(network, apart, context).advance(50'000));
  EXPECT_TRUE(LayoutSearch(network, exactly, context).advance(50'000));
}

TEST(LayoutSearch, ReturnsEachShapeOnce) {
  Random random(9);
  const Network strip = network_of(cloud(5, 2, random), edges_where(5, [](Index a, Index b) { return b - a <= 2; }));
  const Context context;
  LayoutSearch search(strip, exactly, context);
  int shapes = 0;
  while (shapes < 10 && search.advance(20'000)) ++shapes;
  EXPECT_EQ(shapes, 4);
}

TEST(LayoutSearch, GivesTheNearestFitOfAnImpossibleNetwork) {
  const Network network{3, 2, {{0, 1, 2, 2}, {1, 2, 3, 3}, {0, 2, 8, 8}}};
  const Context context;
  LayoutSearch search(network, exactly, context);
  EXPECT_FALSE(search.best());
  EXPECT_FALSE(search.advance(0));
  EXPECT_NEAR(largest_misfit(network, search.best().value_or(Points(3, 2))), 1, 0.02);
}

TEST(LayoutSearch, GivesTheSameLayoutOnAnyNumberOfThreads) {
  Random random(10);
  const Points points = cloud(2500, 2, random);
  const Network network = shuffled(network_of(points, within(points, 0.08), 1e-5), random);
  std::vector<Points> layouts;
  for (const unsigned threads : {1, 3}) {
    const Context context({.threads = threads});
    layouts.push_back(LayoutSearch(network, {}, context).advance(0).value_or(Points()));
  }
  EXPECT_EQ(layouts[0].size(), points.size());
  EXPECT_TRUE(std::ranges::equal(layouts[0].values(), layouts[1].values()));
}

TEST(LayoutSearch, StopsWhenInterrupted) {
  const Network network = unit_graph(4, complete(4), 2);
  bool searching = false;
  const Context context({.interrupted = [&] { return searching; }});
  LayoutSearch search(network, exactly, context);
  searching = true;
  EXPECT_THROW((void)search.advance(1'000'000'000), Stopped);
}

}  // namespace
}  // namespace edmc
