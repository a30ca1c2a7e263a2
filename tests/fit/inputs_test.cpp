#include <gtest/gtest.h>

#include "edmc/error.hpp"
#include "fit/scene.hpp"

namespace edmc {
namespace {

using namespace planted;

Anchor anchor(std::string label, std::initializer_list<const char*> coordinates) {
  Anchor made{std::move(label)};
  for (const char* text : coordinates) made.coordinates.push_back(Number::parse(text));
  return made;
}

TEST(FitInputs, ComesInTheStandardPoseWithSpareDimensionsAtZero) {
  const FitResult result = fit(typed("a b 3; a c 4; b c 5"), {.dimension = 5});
  const std::vector<double> expected{0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 0, 4, 0, 0, 0};
  ASSERT_EQ(result.points.values().size(), expected.size());
  for (std::size_t k = 0; k < expected.size(); ++k) EXPECT_NEAR(result.points.values()[k], expected[k], 1e-13);
  EXPECT_TRUE(result.converged);
  EXPECT_TRUE(has_note(result, "No reading is to spare"));
}

TEST(FitInputs, SharesAMisclosureByTheVariances) {
  const FitResult result = fit(typed("a b 4.0 0.01; b c 3.0 0.01; a c 7.6 0.1", true));
  EXPECT_NEAR(result.residuals[0], 0.6 / 102, 1e-8);
  EXPECT_NEAR(result.residuals[2], -60.0 / 102, 1e-8);
  EXPECT_NEAR(result.cost, 0.36 / 0.0102, 1e-7);
}

TEST(FitInputs, RelativeNoiseWeighsByTheMeasuredLengthAndAcceptsZero) {
  const FitResult result = fit(typed("a b 1; b c 2; a c 3.14; c d 0"), {.dimension = 1, .noise = Noise::relative});
  EXPECT_NEAR(result.residuals[1], 0.14 * 4 / (5 + 3.14 * 3.14), 1e-9);
  EXPECT_NEAR(result.points.distance(2, 3), 0, 1e-9);
  EXPECT_TRUE(has_note(result, "a length of 0"));
}

TEST(FitInputs, WideBoundsLeavePointsUndetermined) {
  const FitResult result = fit(typed("a b 1 10; b c 1 10; a c 1 10"));
  EXPECT_EQ(result.undetermined.size(), 2);
  EXPECT_EQ(result.cost, 0);
}

TEST(FitInputs, TakesTheWeightedMeanOfRepeatedReadings) {
  const FitResult result = fit(typed("a b 10 1; a a 0 1; b a 13 2; b c 4 1", true));
  EXPECT_NEAR(result.points.distance(0, 1), 10.6, 1e-12);
  EXPECT_NEAR(result.residuals[2], -2.4, 1e-12);
  EXPECT_EQ(result.residuals[1], 0);
  EXPECT_NEAR(result.cost, 0.36 + 1.44, 1e-12);
  EXPECT_EQ(result.distances, 2);
  EXPECT_TRUE(has_note(result, "1 pair was read more than once"));
}

TEST(FitInputs, PaysOnlyForLeavingBounds) {
  EXPECT_NEAR(fit(typed("a b 2 2.5; b c 3 3.5; a c 5.8 1e9")).cost, 0, 1e-20);
  const FitResult clash = fit(typed("a b 2 2.1; b c 3 3.1; a c 5.5 6"));
  EXPECT_NEAR(clash.residuals[0], 0.1, 1e-7);
  EXPECT_NEAR(clash.residuals[2], -0.1, 1e-7);
}

TEST(FitInputs, FitsTheRootsOfSquaredValues) {
  Problem problem = typed("a b 9 0.6; b c 16 0.8; a c 53.29 1.46", true);
  problem.squared = true;
  const FitResult result = fit(problem, {.dimension = 1});
  for (const double residual : result.residuals) EXPECT_NEAR(std::abs(residual), 0.1, 1e-9);
  EXPECT_NEAR(result.cost, 3, 1e-7);
}

TEST(FitInputs, WorksAtAnyScale) {
  for (const std::string power : {"e-140", "e140"}) {
    const FitResult result = fit(typed("a b 3" + power + "; b c 4" + power + "; a c 7.3" + power));
    EXPECT_NEAR(result.rms_residual / std::stod("1" + power), 0.1, 1e-8);
  }
  const FitResult mixed = fit(typed("a b 1e-140; b c 1e140; a c 1e140; c d 0"), {.noise = Noise::relative});
  EXPECT_NEAR(mixed.points.distance(0, 2) / 1e140, 1, 1e-9);
}

TEST(FitInputs, LeavesThePlaneOfLevelAnchorsOnAMapGrid) {
  Problem problem = typed("a t 7; b t 7; c t 7; d t 7; a b 4.2");
  problem.anchors = {anchor("a", {"500000.1", "9000000.3", "5"}), anchor("b", {"500004.1", "9000000.3", "5"}),
                     anchor("c", {"500000.1", "9000006.3", "5"}), anchor("d", {"500004.1", "9000006.3", "5"}),
                     anchor("unused", {"0", "0", "0"})};
  const FitResult result = fit(problem, {.dimension = 3});
  EXPECT_TRUE(std::ranges::equal(result.points[4], std::vector<double>{500004.1, 9000006.3, 5}));
  EXPECT_NEAR(result.points[1][1], 9000003.3, 1e-8);
  EXPECT_NEAR(std::abs(result.points[1][2] - 5), 6, 1e-8);
  EXPECT_NEAR(result.residuals[4], -0.2, 1e-13);
  EXPECT_EQ(result.undetermined, std::vector<Index>{1});
  EXPECT_EQ(result.point_sd[0], 0);
  EXPECT_TRUE(has_note(result, "unused"));
}

TEST(FitInputs, CountsGroupsOnDifferentAnchorsAsOnePart) {
  Problem problem = typed("a s 1; b t 1; x y 2");
  problem.anchors = {anchor("a", {"0", "0"}), anchor("b", {"10", "0"})};
  EXPECT_EQ(fit(problem).part_of, (std::vector<Index>{0, 0, 0, 0, 1, 1}));
}

TEST(FitInputs, LaysUnlinkedGroupsSideBySideAndNamesWhatIsLoose) {
  Problem problem = typed("a b 6; b c 8; c d 6; a d 8; a c 10; b d 10; flips a 5; flips b 5; swings c 2; x y 1");
  problem.labels.emplace_back("alone");
  const FitResult result = fit(problem);
  EXPECT_EQ(result.part_of, (std::vector<Index>{0, 0, 0, 0, 0, 0, 1, 1, 2}));
  EXPECT_EQ(result.undetermined, (std::vector<Index>{4, 5, 6, 7, 8}));
  EXPECT_TRUE(has_note(result, "side by side"));
  for (Index point = 0; point < 9; ++point) EXPECT_EQ(std::isinf(result.point_sd[point]), point >= 5) << point;
  for (Index point = 0; point < 8; ++point) EXPECT_GT(result.points.distance(point, 8), 0.1);
}

TEST(FitInputs, AcceptsNoDistancesAndOnlyZeros) {
  for (const bool robust : {false, true}) {
    EXPECT_EQ(fit(Problem{{"a"}}, {.robust = robust}).points.size(), 1);
    const FitResult zeros = fit(typed("a b 0; b c 0; a c 0"), {.noise = Noise::relative, .robust = robust});
    EXPECT_NEAR(zeros.points.distance(0, 2), 0, 1e-12);
    EXPECT_TRUE(zeros.converged);
  }
}

TEST(FitInputs, SaysSoWhenTimeRunsOut) {
  const FitResult result = fit(typed("a b 3; a c 4; b c 5"), {.run = {.time_limit = 0}});
  EXPECT_FALSE(result.converged);
  EXPECT_TRUE(has_note(result, "time limit"));
  EXPECT_EQ(result.points.size(), 3);
  EXPECT_EQ(result.residuals.size(), 3);
  EXPECT_EQ(result.distances, 3);
}

TEST(FitInputs, StopsWhileMillionsOfReadingsAreStillOutOfOrder) {
  Problem problem{.labels = {"a", "b", "c"}, .distances = std::vector<Distance>(2'000'001, {0, 1, 3})};
  problem.distances[0] = {1, 2, 4};
  EXPECT_THROW(static_cast<void>(fit(problem, {.run = {.time_limit = 0}})), Stopped);
}

TEST(FitInputs, RefusesBadOptions) {
  EXPECT_THROW(static_cast<void>(fit(typed("a b 1"), {.dimension = 0})), InputError);
  EXPECT_THROW(static_cast<void>(fit(typed("a b 1 0", true))), InputError);
}

}  // namespace
}  // namespace edmc
