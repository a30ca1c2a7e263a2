#include <gtest/gtest.h>

#include "fit/scene.hpp"
#include "fit/statistics.hpp"

namespace edmc {
namespace {

using namespace planted;
using Positions = std::vector<std::size_t>;

const FitOptions robust{.robust = true, .standard_deviations = false};

void spoil(Scene& scene, std::size_t reading, double length) {
  scene.network.links[reading].lower = scene.network.links[reading].upper = length;
}

TEST(FitOutliers, BoundsMatchTheTables) {
  EXPECT_NEAR(fitting::normal_bound(0.05), 1.959964, 1e-5);
  EXPECT_NEAR(fitting::normal_bound(1e-9), 6.109410, 1e-5);
  EXPECT_NEAR(std::sqrt(10 * std::expm1(fitting::student_bound(0.001, 10))), 4.587, 0.03);
}

TEST(FitOutliers, NamesOneMisreadTapeOfAnySizeAndFitsWithoutIt) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Scene scene(random_points(8, 2, random), 2);
    scene.measure(1e-4, Noise::absolute, random);
    const std::size_t wrong = random.below(28);
    const double length = scene.network.links[wrong].lower;
    spoil(scene, wrong, std::array{length + 0.009, 10 * length, length / 10}[seed % 3]);
    EXPECT_TRUE(has_note(fit(scene.problem()), "--robust"));
    const FitResult result = fit(scene.problem(), robust);
    EXPECT_EQ(result.outliers, Positions{wrong});
    scene.network.weights[wrong] = 0;
    EXPECT_NEAR(result.cost / scene.reference_cost(), 1, 1e-4);
  }
}

TEST(FitOutliers, BlamesNothingOnCleanData) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool large = seed >= 10;
    const Noise noise = seed % 2 == 0 ? Noise::absolute : Noise::relative;
    Scene scene(random_points(large ? 300 : 5 + seed / 2, 2, random), large ? 0.18 : 0.8);
    scene.measure(noise == Noise::absolute ? 0.002 : 0.05, noise, random);
    EXPECT_EQ(fit(scene.problem(), {2, noise, true, false}).outliers, Positions{});
    EXPECT_FALSE(has_note(fit(scene.problem(), {2, noise, false, false}), "--robust"));
  }
}

TEST(FitOutliers, ListsSuspectsWhereTooFewReadingsAreToSpare) {
  const std::string garden = "g o 12.43; g s 15.45; g p 6.61; o s 8.23; s w 8.51; w p 8.26; o p 15.10; s p 14.40; o w ";
  const FitResult misread = fit(typed(garden + "16.32"), robust);
  EXPECT_EQ(misread.outliers, Positions{});
  for (const char* words : {"any one of", "o-w 16.32", "s-w 8.51", "w-p 8.26"}) EXPECT_TRUE(has_note(misread, words));
  EXPECT_FALSE(has_note(misread, "g-p"));
  EXPECT_FALSE(has_note(fit(typed(garden + "13.62"), robust), "misfit"));
  const Problem twice = typed("a b 3.001; b a 3.901; b c 4.002; a c 5.000; a d 4.001; c d 3.002; b d 5.001");
  EXPECT_TRUE(has_note(fit(twice, robust), "any one of b-a 3.901, a-b 3.001."));
}

TEST(FitOutliers, NamesTheReadingsThatTheAnchorsContradict) {
  Problem problem = typed("a b 6.01; b c 7.99; a c 10.01; a d 8.01; b d 9.99; c d 6.00");
  problem.anchors = {{"a", {0, 0}}, {"b", {6, 0}}, {"c", {6, 8}}};
  EXPECT_FALSE(has_note(fit(problem), "anchors contradict"));
  problem.anchors[2].coordinates[1] = 9;
  EXPECT_TRUE(has_note(fit(problem), "between them: b-c 7.99"));
  problem.anchors[2].coordinates[1] = 18;
  EXPECT_TRUE(has_note(fit(problem), "anchors contradict 2 readings between them: b-c 7.99, a-c 10.01."));
}

TEST(FitOutliers, DoesNotBlameRounding) {
  EXPECT_EQ(
      fit(typed(
              "a b 6; b c 8; c d 6; a d 8; a c 10; b d 10; e a 5; e b 5; e c 5; e d 5; f a 3; f b 3; f e 4; f c 8.544"),
          robust)
          .outliers,
      Positions{});
}

TEST(FitOutliers, FindsBlockedLinesOfSightAndWrongLabels) {
  Random random(1);
  Scene scene(random_points(400, 2, random), 0.16);
  scene.measure(0.001, Noise::absolute, random);
  Positions planted;
  for (std::size_t k = 0; k < scene.network.links.size(); k += 1 + random.below(24)) {
    Link& link = scene.network.links[k];
    const auto other = static_cast<Index>(random.below(400));
    if (k % 8 == 0 && scene.truth.distance(link.a, other) > 0.3) {
      link.b = other;
    } else {
      spoil(scene, k, link.lower + 0.03 + 0.1 * random.uniform());
    }
    planted.push_back(k);
  }
  const Positions found = fit(scene.problem(), robust).outliers;
  EXPECT_TRUE(std::ranges::includes(found, planted));
  EXPECT_LE(found.size(), planted.size() + 3);
}

TEST(FitOutliers, BlamesOnlyTheWrongReadingOfARepeatedPair) {
  for (const int repeats : {2, 6}) {
    Random random(2);
    Scene scene(random_points(7, 2, random), 2);
    const auto once = scene.network.links;
    for (int round = 1; round < repeats; ++round)
      scene.network.links.insert(scene.network.links.end(), once.begin(), once.end());
    scene.measure(1e-3, Noise::absolute, random);
    spoil(scene, 30, scene.network.links[30].lower + 0.2);
    EXPECT_EQ(fit(scene.problem(), robust).outliers, Positions{30}) << repeats;
  }
}

TEST(FitOutliers, UsesAStatedSdWhereLittleIsToSpare) {
  Problem problem = typed("a t 5.001 0.002; b t 4.998 0.002; c t 5.002 0.002; d t 5.4 0.002", true);
  problem.anchors = {{"a", {5, 0}}, {"b", {0, 5}}, {"c", {-3, -4}}, {"d", {-4, 3}}};
  EXPECT_EQ(fit(problem, robust).outliers, Positions{3});
}

TEST(FitOutliers, SaysWhenTheBlameCouldLieElsewhere) {
  Random random(3);
  Scene scene(random_points(9, 2, random), 2);
  std::erase_if(scene.network.links, [](const Link& link) { return link.a == 0 && link.b > 3; });
  scene.measure(1e-4, Noise::absolute, random);
  spoil(scene, 0, scene.network.links[0].lower + 0.05);
  const FitResult result = fit(scene.problem(), robust);
  EXPECT_EQ(result.outliers.size(), 1);
  EXPECT_TRUE(has_note(result, "At 0, too few readings"));
}

}  // namespace
}  // namespace edmc
