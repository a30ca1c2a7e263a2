#include <gtest/gtest.h>

#include "fit/repair.hpp"
#include "fit/scene.hpp"

namespace edmc {
namespace {

using namespace planted;

void expect_optimum(Scene& scene, double noise, Random& random) {
  scene.measure(noise, Noise::relative, random);
  const FitResult result = fit(scene.problem(), {scene.network.dimension, Noise::relative, false, false});
  EXPECT_TRUE(result.converged);
  EXPECT_LE(result.cost, 1.02 * scene.reference_cost() + 1e-18);
}

TEST(FitSearch, FindsTheOptimumOfSmallNetworksInAnyDimension) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t dimension = 1 + seed % 4;
    Scene scene(random_points(8 + random.below(10), dimension, random), 0.45 * std::sqrt(dimension));
    for (Index anchor = 0; anchor < seed % 5; ++anchor) scene.network.anchors.push_back(anchor);
    expect_optimum(scene, 0.02, random);
  }
}

TEST(FitSearch, FindsTheOptimumAtHighNoiseWithAnchors) {
  Random random(1);
  Scene scene(random_points(500, 2, random), 0.14);
  scene.network.anchors = {0, 1, 2, 3};
  expect_optimum(scene, 0.1, random);
}

TEST(FitSearch, FindsTheOptimumInSpace) {
  Random random(2);
  Scene scene(random_points(400, 3, random), 0.28);
  expect_optimum(scene, 0.05, random);
}

TEST(FitSearch, FollowsAWindingCorridor) {
  Random random(3);
  const auto corridor = [](double x, double y) {
    return y < 0.2 ? true : y < 0.4 ? x > 0.8 : y < 0.6 || y > 0.8 || x < 0.2;
  };
  Scene scene(points_within(700, corridor, random), 0.08);
  expect_optimum(scene, 0.03, random);
}

TEST(FitSearch, FitsCompleteTablesInLowAndHighDimensions) {
  for (const auto& [points, dimension] : {std::pair{150, 2}, {30, 12}, {20, 66}}) {
    Random random(4);
    Scene scene(random_points(points, dimension, random), 100);
    if (dimension > points) scene.network.anchors = {0};
    expect_optimum(scene, 0.02, random);
  }
}

TEST(FitSearch, RepairUnfoldsACorner) {
  Random random(5);
  Scene scene(random_points(400, 2, random), 0.12);
  scene.measure(0.001, Noise::absolute, random);
  Springs springs{400, 400};
  for (const Link& link : scene.network.links) springs.list.push_back({link.a, link.b, link.lower, link.upper});
  Points layout = scene.truth;
  for (Index point = 0; point < 400; ++point) {
    const double beyond = std::max(layout[point][0] + layout[point][1] - 1.55, 0.0);
    for (double& value : layout[point]) value -= beyond;
  }
  const Context context;
  Meter meter(context);
  const double folded = fitting::relax(springs, layout, {}, meter).cost, optimum = scene.reference_cost();
  ASSERT_GT(folded, 2 * optimum);
  const fitting::Repair repaired = fitting::repair(springs, layout, folded, 1e7, random, meter);
  EXPECT_LT(repaired.cost, 1.02 * optimum);
  EXPECT_TRUE(repaired.even);
}

TEST(FitSearch, GivesTheSameBitsOnAnyNumberOfThreads) {
  Random random(6);
  Scene scene(random_points(1300, 2, random), 0.13);
  scene.measure(0.01, Noise::relative, random);
  const Problem problem = scene.problem();
  const FitResult one = fit(problem, {.noise = Noise::relative, .run = {.threads = 1}});
  const FitResult two = fit(problem, {.noise = Noise::relative, .run = {.threads = 2}});
  EXPECT_TRUE(std::ranges::equal(one.points.values(), two.points.values()));
  EXPECT_EQ(one.point_sd, two.point_sd);
}

}  // namespace
}  // namespace edmc
