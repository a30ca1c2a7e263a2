#include "numeric/refine.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "numeric/planted_network.hpp"

namespace edmc {
namespace {

using namespace planted;

Network exact_links(Index points, int dimension, std::initializer_list<std::tuple<Index, Index, double>> lengths) {
  Network network{points, dimension};
  for (const auto& [a, b, length] : lengths) network.links.push_back({a, b, length, length});
  return network;
}

TEST(Refine, ReachesRoundingOnRigidAndFlexibleCoresOfAnyDimension) {
  Random random(1);
  const Context context;
  for (int round = 0; round < 300; ++round) {
    const Points truth = random_points(4 + random.below(12), 1 + random.below(5), random);
    Network network = network_within(truth, 10);
    random.shuffle(network.links);
    network.links.resize(1 + random.below(network.links.size()));
    Points layout = shaken(truth, truth.dimension() == 1 ? 1e-6 : 1e-3, random);
    const Refinement result = refine(network, layout, {}, context);
    EXPECT_TRUE(result.converged) << round;
    EXPECT_LT(result.largest_error, 2e-15) << round;
  }
}

TEST(Refine, StraightensATautChain) {
  Random random(2);
  const Network network = exact_links(5, 3, {{0, 1, 1}, {1, 2, 2}, {2, 3, 1}, {3, 4, 3}, {0, 4, 7}});
  for (int round = 0; round < 20; ++round) {
    Points layout = random_points(5, 3, random);
    EXPECT_LT(refine(network, layout, {}, Context()).largest_error, 2e-14) << round;
  }
}

TEST(Refine, PartsCoincidentPointsAndJoinsThoseAtDistanceZero) {
  const Network network = exact_links(4, 2, {{0, 1, 3}, {1, 2, 4}, {0, 2, 5}, {2, 3, 0}, {0, 3, 5}});
  Points layout(4, 2);
  EXPECT_LT(refine(network, layout, {}, Context()).largest_error, 1e-14);
}

TEST(Refine, WeighsReadingsThatCannotAllHoldAtAnyScale) {
  for (const double scale : {1e-150, 1.0, 1e150}) {
    Random random(3);
    Network network = exact_links(3, 2, {{0, 1, 4 * scale}, {1, 2, 3 * scale}, {0, 2, 7.6 * scale}});
    network.weights = {100 / scale / scale, 100 / scale / scale, 1 / scale / scale};
    Points layout = shaken(Points(3, 2), scale, random);
    const Refinement result = refine(network, layout, {}, Context());
    EXPECT_TRUE(result.converged);
    EXPECT_NEAR(layout.distance(0, 2) / scale, 7 + 0.6 / 51, 1e-7);
    EXPECT_NEAR(result.cost, 0.36 / 1.02, 1e-8);
  }
}

TEST(Refine, MeetsIntervalsAndLeavesAnchors) {
  Random random(4);
  const Points truth = random_points(300, 2, random);
  Network network = network_within(truth, 0.2);
  for (Link& link : network.links) link.lower *= 0.999, link.upper *= 1.001;
  network.anchors = {7, 100, 3};
  Points layout = shaken(truth, 1e-3, random);
  for (const Index anchor : network.anchors) std::ranges::copy(truth[anchor], layout[anchor].begin());
  EXPECT_LE(refine(network, layout, {.good_enough = 1e-9}, Context()).largest_error, 1e-9);
  for (const Index anchor : network.anchors) EXPECT_TRUE(std::ranges::equal(layout[anchor], truth[anchor]));
}

TEST(Refine, ReachesRoundingOnLargeNetworks) {
  for (const auto& [dimension, range] : {std::pair{1, 0.02}, {2, 0.09}, {3, 0.22}, {4, 0.4}}) {
    Random random(5);
    const Points truth = random_points(1000, dimension, random);
    Points layout = shaken(truth, dimension == 1 ? 1e-9 : 1e-3, random);
    const Refinement result = refine(network_within(truth, range), layout, {}, Context());
    EXPECT_TRUE(result.converged) << dimension;
    EXPECT_LT(result.largest_error, 1e-14) << dimension;
  }
}

TEST(Refine, GivesTheSameBitsOnAnyNumberOfThreads) {
  Random random(6);
  const Points truth = random_points(1500, 2, random);
  Network network = network_within(truth, 0.17);
  for (Link& link : network.links) link.lower = link.upper *= 1 + 0.05 * random.normal();
  Points one = truth, three = truth;
  EXPECT_TRUE(refine(network, one, {}, Context({.threads = 1})).converged);
  refine(network, three, {}, Context({.threads = 3}));
  EXPECT_TRUE(std::ranges::equal(one.values(), three.values()));
}

}  // namespace
}  // namespace edmc
