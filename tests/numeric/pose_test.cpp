#include "numeric/pose.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "numeric/planted_network.hpp"
#include "numeric/springs.hpp"

namespace edmc {
namespace {

void expect_congruent(const Points& left, const Points& right) {
  for (std::size_t a = 0; a < left.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) EXPECT_NEAR(left.distance(a, b), right.distance(a, b), 1e-14);
  }
}

TEST(Pose, StandardPoseSkipsPointsThatAddNoDirection) {
  Points layout(5, 2);
  std::ranges::copy(std::vector<double>{1, 1, 1, 1, -2, -3, 4, 5, 5, -2}, layout.values().begin());
  standard_pose(layout);
  const std::vector<double> expected{0, 0, 0, 0, 5, 0, -5, 0, 0, 5};
  for (std::size_t k = 0; k < expected.size(); ++k) EXPECT_NEAR(layout.values()[k], expected[k], 1e-14);
  EXPECT_EQ(layout[2][1], 0);
}

TEST(Pose, AlignUndoesTheStandardPoseFromAnyNumberOfTargets) {
  Random random(1);
  const Points truth = planted::random_points(8, 3, random);
  std::vector<Index> rows;
  for (const Index row : {5, 2, 7, 0, 1}) {
    rows.push_back(row);
    Points layout = truth;
    standard_pose(layout);
    align(layout, rows, gather_rows(truth, rows));
    expect_congruent(layout, truth);
    for (const Index held : rows) {
      for (std::size_t k = 0; k < 3; ++k) EXPECT_NEAR(layout[held][k], truth[held][k], 1e-13);
    }
  }
}

}  // namespace
}  // namespace edmc
