#include <gtest/gtest.h>

#include <array>

#include "distinct/cores.hpp"
#include "engines/distinct.hpp"
#include "engines/proves.hpp"
#include "graph/graph.hpp"
#include "model/random.hpp"

namespace edmc::testing {
namespace {

/// Whether a proof is found. One that the checker rejects fails the test.
bool is_refuted(const Core& core, Work work = 1'000'000) {
  const Context context;
  const std::optional<Contradiction> found = refute_distinct(core, work, context);
  EXPECT_TRUE(!found || proves(Constraints(core), *found, context));
  return found.has_value();
}

Core relabelled(Core core, Random& random) {
  std::vector<Index> name = first_vertices(core.points);
  random.shuffle(name), random.shuffle(core.bars);
  for (Bar& bar : core.bars) bar.a = name[bar.a], bar.b = name[bar.b];
  return core;
}

using Cell = std::array<int, 3>;

/// The skew grid is triangular in the plane, and a packing of regular tetrahedra and octahedra in space.
int squared_distance(const Cell& p, const Cell& q, bool skew) {
  const int x = p[0] - q[0], y = p[1] - q[1], z = p[2] - q[2];
  return x * x + y * y + z * z + (skew ? x * y + y * z + z * x : 0);
}

std::vector<Cell> grid(int dimension, int width) {
  std::vector<Cell> cells;
  for (int x = 0; x < width; ++x) {
    for (int y = 0; y < (dimension > 1 ? width : 1); ++y) {
      for (int z = 0; z < (dimension > 2 ? width : 1); ++z) cells.push_back({x, y, z});
    }
  }
  return cells;
}

/// Some of the short distances between the cells.
Core measured(int dimension, const std::vector<Cell>& cells, bool skew, int longest, double share, Random& random) {
  Core core{static_cast<Index>(cells.size()), dimension, true};
  for (Index b = 0; b < core.points; ++b) {
    for (Index a = 0; a < b; ++a) {
      const int squared = squared_distance(cells[a], cells[b], skew);
      if (squared > 0 && squared <= longest && random.uniform() < share) join(core, a, b, squared);
    }
  }
  return core;
}

TEST(Distinct, MultipartiteGraphsNeedTheirKnownDimensions) {
  const auto expect_dimension = [](int dimension, std::initializer_list<Index> parts) {
    EXPECT_TRUE(is_refuted(multipartite(dimension - 1, parts))) << dimension;
    EXPECT_FALSE(is_refuted(multipartite(dimension, parts))) << dimension;
  };
  expect_dimension(2, {1, 3});
  expect_dimension(2, {2, 2});
  expect_dimension(3, {2, 3});
  expect_dimension(4, {3, 3});
  expect_dimension(4, {2, 2, 2, 2});
  expect_dimension(6, {3, 3, 3});
}

TEST(Distinct, ThreePointsCannotShareTheirDistancesToASimplex) {
  Core core{0, 3, true};
  join(core, 0, 1, 7), join(core, 1, 2, 8), join(core, 0, 2, 9);
  for (Index apex = 3; apex < 6; ++apex) {
    EXPECT_FALSE(is_refuted(core));
    for (Index base = 0; base < 3; ++base) join(core, base, apex, 10 + 2 * base);
  }
  EXPECT_TRUE(is_refuted(core));
}

TEST(Distinct, RingsOfSimplicesCloseOnlyAsTheHexagon) {
  for (int dimension = 2; dimension <= 4; ++dimension) {
    for (Index length = 4; length <= 12; ++length) {
      EXPECT_EQ(is_refuted(simplex_ring(dimension, length)), dimension != 2 || length != 6) << dimension << length;
    }
  }
}

TEST(Distinct, MirrorImagesInAKiteHaveAKnownDistance) {
  Core core{0, 2, true};  // Points 2 and 3 are at (1, 3) and (1, -3), or at one place.
  join(core, 0, 1, 25);
  for (const Index twin : {2, 3}) join(core, 0, twin, 10), join(core, 1, twin, 25);
  Core reaching = core;
  for (const Index twin : {2, 3}) join(core, 4, twin, 8), join(reaching, 4, twin, 9);
  EXPECT_TRUE(is_refuted(core));
  EXPECT_FALSE(is_refuted(reaching));
}

TEST(Distinct, OnALineSumsOfLengthsMayNotRepeat) {
  const auto ring = [](const std::vector<int>& lengths) {
    Core core{0, 1, true};
    for (Index k = 0; k < lengths.size(); ++k) join(core, k, (k + 1) % lengths.size(), 2 * lengths[k] * lengths[k]);
    return core;
  };
  EXPECT_TRUE(is_refuted(ring({1, 2, 3, 10, 25, 35})));
  EXPECT_FALSE(is_refuted(ring({1, 10, 2, 25, 3, 35})));
}

TEST(Distinct, MinimalGraphsAreRefutedInAnyOrderAndAtAnySize) {
  Random random(2);
  const Rational digits = square(Rational(314159265358979323, 100000000000000003));
  for (const Core& graph : hard_minimal_graphs()) {
    for (const Rational& squared :
         {Rational(1), Rational(7, 3), digits * Rational::power_of_ten(298), digits * Rational::power_of_ten(-300)}) {
      Core core = relabelled(graph, random);
      for (Bar& bar : core.bars) bar.squared = {squared, squared};
      EXPECT_TRUE(is_refuted(core)) << squared.to_double();
    }
  }
}

TEST(Distinct, AMinimalGraphWithAnInexactBarIsNotRefuted) {
  for (const Core& graph : hard_minimal_graphs()) {
    for (std::size_t k = 0; k < graph.bars.size(); ++k) {
      Core core = graph;
      core.bars[k].squared.upper = 2;
      EXPECT_FALSE(is_refuted(core, 100'000)) << k;
    }
  }
}

TEST(Distinct, FindsASmallConflictInALargeNetwork) {
  Random random(3);
  Core core = measured(2, grid(2, 12), false, 1, 1, random);
  const Index corner = core.points - 1;
  const Core graph = hard_minimal_graphs()[2];
  for (const Bar& bar : graph.bars) join(core, corner + bar.a, corner + bar.b, 1);
  EXPECT_TRUE(is_refuted(relabelled(core, random), 4'000'000));
}

TEST(Distinct, PlantedDistinctPointsAreNeverRefuted) {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    const int dimension = 1 + round % 3;
    std::vector<Cell> cells = grid(dimension, std::array{12, 4, 3}[dimension - 1]);
    random.shuffle(cells);
    cells.resize(random.between(5, 11));
    const int longest = static_cast<int>(random.between(1, 9));
    const Core core = measured(dimension, cells, round % 2 == 0, longest, 0.4 + 0.6 * random.uniform(), random);
    EXPECT_FALSE(is_refuted(core, 50'000)) << round;
  }
}

TEST(Distinct, APointAndItsCopyInARigidGridAreRefuted) {
  Random random(5);
  for (int round = 0; round < 30; ++round) {
    const int dimension = 1 + round % 3;
    std::vector<Cell> cells = grid(dimension, 5 - dimension);
    cells.push_back(cells[random.below(cells.size())]);
    EXPECT_TRUE(is_refuted(relabelled(measured(dimension, cells, round % 2 == 0, 99, 1, random), random))) << round;
  }
}

TEST(Distinct, GivesUpWithoutTheQuestionTheWorkOrTheTime) {
  Core core = hard_minimal_graphs()[3];
  EXPECT_FALSE(is_refuted(core, 50));
  const Context interrupted({.interrupted = [] { return true; }});
  while (!interrupted.stopped()) continue;
  EXPECT_THROW((void)refute_distinct(core, 1'000'000, interrupted), Stopped);
  core.distinct = false;
  EXPECT_FALSE(is_refuted(core));
}

}  // namespace
}  // namespace edmc::testing
