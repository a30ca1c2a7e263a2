#include <gtest/gtest.h>

#include "fit/scene.hpp"

namespace edmc {
namespace {

using namespace planted;

/// For each point, the reported standard deviation over the scatter of fits to fresh readings.
std::vector<double> against_monte_carlo(Scene& scene, int runs, Random& random) {
  constexpr double sd = 1e-4;
  std::vector<double> squares(scene.truth.size());
  for (int run = 0; run < runs; ++run) {
    scene.measure(sd, Noise::absolute, random);
    Points layout = scene.truth;
    refine(scene.network, layout, {.relative_gain = 1e-2}, Context());
    scene.bring_to_truth(layout);
    for (std::size_t k = 0; k < layout.values().size(); ++k) {
      squares[k / layout.dimension()] += std::pow(layout.values()[k] - scene.truth.values()[k], 2) / runs;
    }
  }
  Problem problem = scene.problem();
  problem.sd.assign(problem.distances.size(), sd);
  const FitResult result = fit(problem, {.dimension = scene.network.dimension});
  std::vector<double> ratios;
  for (std::size_t point = scene.network.anchors.size(); point < squares.size(); ++point) {
    ratios.push_back(result.point_sd[point] / std::sqrt(squares[point]));
  }
  return ratios;
}

TEST(FitUncertainty, MatchesMonteCarloOnSmallNetworks) {
  for (const std::size_t dimension : {2, 3}) {
    for (const bool anchored : {false, true}) {
      Random random(dimension);
      Scene scene(random_points(10, dimension, random), 2);
      if (anchored) scene.network.anchors = {0, 1, 2, 3};
      for (const double ratio : against_monte_carlo(scene, 1200, random)) EXPECT_NEAR(ratio, 1, 0.06);
    }
  }
}

TEST(FitUncertainty, MatchesMonteCarloWhereItIsSampled) {
  for (const bool anchored : {false, true}) {
    Random random(5);
    Scene scene(random_points(400, 2, random), 0.17);
    if (anchored) scene.network.anchors = {0, 1, 2, 3};
    const std::vector<double> ratios = against_monte_carlo(scene, 100, random);
    for (const double ratio : ratios) EXPECT_NEAR(ratio, 1, 0.3);
    EXPECT_NEAR(std::accumulate(ratios.begin(), ratios.end(), 0.0) / ratios.size(), 1, 0.06);
  }
}

TEST(FitUncertainty, TakesTheNoiseFromTheResidualsUnlessAStatedSdHolds) {
  Random random(7);
  Scene scene(random_points(25, 2, random), 2);
  scene.measure(1e-3, Noise::absolute, random);
  Problem problem = scene.problem();
  const double estimated = fit(problem).point_sd[0];
  problem.sd.assign(problem.distances.size(), 1e-3);
  const FitResult stated = fit(problem);
  EXPECT_NEAR(estimated / stated.point_sd[0], std::sqrt(stated.cost / (300 - 47)), 1e-6);
  problem.sd.assign(problem.distances.size(), 1);
  const FitResult only_weights = fit(problem);
  EXPECT_NEAR(only_weights.point_sd[0] / estimated, 1, 1e-6);
  EXPECT_TRUE(has_note(only_weights, "scaled to match"));
}

TEST(FitUncertainty, ForecastsTheErrorsOfAPlannedSurvey) {
  Problem problem = typed("a t 5 0.03; b t 5 0.04; c t 5 1000", true);
  problem.anchors = {{"a", {5, 0}}, {"b", {0, 5}}, {"c", {-3, -4}}};
  EXPECT_NEAR(fit(problem).point_sd[1], 0.05, 1e-6);
}

}  // namespace
}  // namespace edmc
