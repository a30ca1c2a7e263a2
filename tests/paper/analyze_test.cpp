#include "edmc/analyze.hpp"

#include <gtest/gtest.h>

#include "edmc/error.hpp"
#include "edmc/generate.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

std::string all_guarantees(const Problem& problem, int dimension) {
  std::string text;
  for (const std::string& sentence : analyze(problem, {.dimension = dimension}).guarantees) text += sentence + "\n";
  return text;
}

void expect_exactly(Bounds bounds, std::size_t value) {
  EXPECT_EQ(bounds.lower, value);
  EXPECT_EQ(bounds.upper, value);
}

TEST(Analyze, ASquareWithARepeatAndAPointApart) {
  const Analysis analysis = analyze(squared_problem(5, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 0, 1}, {1, 0, 1}}));
  EXPECT_FALSE(analysis.chordal);
  EXPECT_EQ(analysis.parts, 2);
  EXPECT_EQ(analysis.distances, 4);
  EXPECT_EQ(analysis.missing_per_row, 4);
  expect_exactly(analysis.fill_in, 1);
  expect_exactly(analysis.clique_cover, 4);
  expect_exactly(analysis.vertex_cover, 2);
  expect_exactly(analysis.largest_block, 1);
  EXPECT_TRUE(analysis.guarantees.empty());
}

TEST(Analyze, SaysWhichTheoremApplies) {
  const Problem bodies = generate({.family = Family::clique_covered, .size = 200}).problem;
  EXPECT_NE(all_guarantees(bodies, 2).find("cover rule leaves at most 48 of the 200"), std::string::npos);
  const std::string star = all_guarantees(squared_problem(4, {{0, 1, 1}, {0, 2, 1}, {0, 3, 1}}), 2);
  EXPECT_NE(star.find("is chordal"), std::string::npos) << star;
  EXPECT_NE(star.find("dimension 1 will"), std::string::npos) << star;
}

TEST(Analyze, StopsWhileMillionsOfDistancesAreStillOutOfOrder) {
  const Problem problem = squared_problem(2, std::vector<Distance>(2'000'001, {0, 1, 3}));
  EXPECT_THROW(static_cast<void>(analyze(problem, {.run = {.time_limit = 0}})), Stopped);
}

TEST(Analyze, GivesBoundsWhenInterrupted) {
  const Problem problem = generate({.family = Family::network, .size = 3000}).problem;
  const Analysis analysis = analyze(problem, {.run = {.time_limit = 1000, .interrupted = [] { return true; }}});
  EXPECT_FALSE(analysis.chordal);
  for (const Bounds bounds : {analysis.fill_in, analysis.clique_cover, analysis.vertex_cover, analysis.largest_block}) {
    EXPECT_GE(bounds.lower, 1);
    EXPECT_LE(bounds.lower, bounds.upper);
    EXPECT_LT(bounds.upper, 3000 * 3000);
  }
}

}  // namespace
}  // namespace edmc::testing
