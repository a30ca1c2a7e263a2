#include <gtest/gtest.h>

#include "engines/proves.hpp"
#include "search/planted.hpp"

namespace edmc::testing {
namespace {

constexpr Work plenty = 20'000'000;

Core bumped(Core core, std::size_t bar, const Rational& factor) {
  core.bars[bar].squared = {core.bars[bar].squared.lower * factor, core.bars[bar].squared.upper * factor};
  return core;
}

// The number of points in a contradiction that the checker accepts, or 0 if none is found.
std::size_t refuted_points(const Core& core) {
  const Context context;
  const auto contradiction = search(core, plenty, context).contradiction;
  if (!contradiction) return 0;
  EXPECT_TRUE(proves(Constraints(core), *contradiction, context));
  return contradiction->points.size();
}

TEST(IntervalSearch, NeverRefutesPlantedPointsOnTinyGrids) {
  const Context context;
  Random random(1);
  int candidates = 0;
  constexpr int trials = 900;
  for (int trial = 0; trial < trials; ++trial) {
    const auto points = static_cast<Index>(random.between(2, 8));
    Core core = planted_core(grid_points(points, 1 + trial % 3, 2 + trial % 4, random),
                             connected_graph(points, random.uniform(), random));
    if (trial % 5 >= 3) core = widened(core, trial % 5 == 3 ? Rational(1, 100000) : Rational(1), random);
    const IntervalSearch::Step step = search(core, 10'000, context);
    ASSERT_FALSE(step.contradiction) << trial;
    candidates += step.candidate ? 1 : 0;
  }
  EXPECT_GT(candidates, trials * 9 / 10);
}

TEST(IntervalSearch, DecidesOverbracedGraphsThatHaveNoLateration) {
  Random random(2);
  for (const Pairs& graph : {bipartite(3, 4), bipartite(4, 4), wheel(9)}) {
    const Core core = planted_core(grid_points(graph.back().b + 1, 2, 1001, random), graph);
    EXPECT_LT(largest_error(core, search(core, plenty, Context()).candidate.value()), 1e-12);
    EXPECT_GT(refuted_points(bumped(core, 0, {101, 100})), 0);
    EXPECT_GT(refuted_points(bumped(core, 0, {100000001, 100000000})), 0);
    EXPECT_GT(refuted_points(bumped(widened(core, {1, 10}, random), 0, {101, 100})), 0);
  }
}

TEST(IntervalSearch, WorksInAnyDimensionAndAtAnyScale) {
  Random random(3);
  for (int dimension = 1; dimension <= 7; ++dimension) {
    const auto points = static_cast<Index>(dimension + 4);
    Pairs graph = chain(points, dimension);
    graph.push_back({0, points - 1});
    Core core = planted_core(grid_points(points, dimension, 1001, random), graph);
    for (std::size_t k = 0; k < graph.size(); ++k) core = bumped(core, k, Rational::power_of_ten(80 * (dimension - 4)));
    EXPECT_TRUE(search(core, plenty, Context()).candidate) << dimension;
    EXPECT_EQ(refuted_points(bumped(core, graph.size() - 1, {1001, 1000})), points) << dimension;
  }
}

TEST(IntervalSearch, RefutesWithWideBounds) {
  // Five points that are all nearly equally far apart need more than a plane, and more than space.
  for (const int dimension : {2, 3}) {
    Core core{5, dimension};
    for (const auto [a, b] : chain(5, 4)) core.bars.push_back({a, b, {100, 125}});
    EXPECT_GT(refuted_points(core), 0);
  }
}

TEST(IntervalSearch, FollowsPointsThatSwingAboutACoincidentSupport) {
  // Points 0 and 3 coincide in the only shape, so that 4 and 5 can turn about them.
  Pairs graph{{4, 5}, {0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}, {0, 4}, {3, 4}, {0, 5}, {3, 5}};
  const Core core = planted_core({{0, 0}, {40, 0}, {0, 30}, {0, 0}, {3, 4}, {-5, 12}}, graph);
  EXPECT_TRUE(search(bumped(core, 0, 2), plenty, Context()).candidate);
  EXPECT_GT(refuted_points(bumped(core, 0, 3)), 0);
}

TEST(IntervalSearch, KeepsItsPrecisionOnCollinearPoints) {
  GridPoints line;
  for (std::int64_t k = 0; k < 40; ++k) line.push_back({k * k, 2 * k * k});
  Pairs graph = chain(40, 2);
  graph.push_back({0, 39});
  const Core core = planted_core(line, graph);
  EXPECT_EQ(refuted_points(bumped(core, graph.size() - 1, {999999, 1000000})), 40);
}

TEST(IntervalSearch, FindsOneWrongDistanceInALongMirrorChain) {
  Random random(4);
  Pairs graph = chain(300, 3);
  for (Index k = 8; k < 300; k += 8) graph.push_back({k - 8, k});
  const Core core = planted_core(grid_points(300, 3, 1001, random), graph);
  EXPECT_EQ(refuted_points(bumped(core, graph.size() - 15, {101, 100})), 9);
  EXPECT_EQ(refuted_points(bumped(widened(core, {1, 100}, random), graph.size() - 15, {101, 100})), 9);
}

TEST(IntervalSearch, FollowsAMirrorChainToASolution) {
  Random random(4);
  Pairs graph = chain(100, 3);
  for (Index k = 8; k < 100; k += 8) graph.push_back({k - 8, k});
  const Core core = planted_core(grid_points(100, 3, 1001, random), graph);
  EXPECT_LT(largest_error(core, search(core, plenty, Context()).candidate.value()), 1e-11);
}

TEST(IntervalSearch, GivesUpOnACoreThatIsNotConnected) {
  const Core core = planted_core({{0}, {1}, {5}, {7}}, {{0, 1}, {2, 3}});
  EXPECT_TRUE(search(core, plenty, Context()).exhausted);
}

TEST(IntervalSearch, WritesTheSameProofOnAnyNumberOfThreads) {
  Random random(5);
  const Core core = bumped(planted_core(grid_points(16, 2, 1001, random), wheel(15)), 0, {101, 100});
  const auto tree_on = [&](unsigned threads) {
    const Context context({.threads = threads});
    const Contradiction contradiction = search(core, plenty, context).contradiction.value();
    EXPECT_TRUE(proves(Constraints(core), contradiction, context));
    return std::get<SearchProof>(contradiction.argument).tree;
  };
  const std::string tree = tree_on(1);
  EXPECT_GT(tree.size(), 5000);
  EXPECT_EQ(tree, tree_on(3));
}

TEST(IntervalSearch, EndsOnASolvableCoreAndStopsOnTime) {
  Random random(6);
  const Core solvable = planted_core(grid_points(7, 2, 1001, random), bipartite(3, 4));
  const Context context;
  IntervalSearch engine(solvable, context);
  bool exhausted = false;
  for (int call = 0; call < 20 && !exhausted; ++call) exhausted = engine.advance(plenty).exhausted;
  EXPECT_TRUE(exhausted);

  Core hard = planted_core(grid_points(30, 12, 1001, random), bipartite(15, 15));
  hard.dimension = 11;
  EXPECT_THROW((void)search(hard, 1000 * plenty, Context({.time_limit = 0.1})), Stopped);
}

}  // namespace
}  // namespace edmc::testing
