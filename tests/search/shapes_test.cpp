#include "solve/shapes.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "check/census.hpp"
#include "check/rejection.hpp"
#include "engines/existence.hpp"
#include "search/planted.hpp"

namespace edmc::testing {
namespace {

ShapeList shapes_of(const Core& core, const GridPoints& solution) {
  const Context context;
  const auto prove = [&](const Core& part, const Points& near) -> std::optional<Placement> {
    std::optional<Piece> piece = Existence(part, {}, context).prove(near, 100'000);
    return piece ? std::optional(Placement{{}, {std::move(*piece)}}) : std::nullopt;
  };
  return list_shapes(core, layout_of(solution), prove, context);
}

// The proved number of shapes, or 0 if there is none.
std::size_t count_of(const Core& core, const GridPoints& solution) {
  const ShapeList list = shapes_of(core, solution);
  if (!list.shapes.complete) return 0;
  EXPECT_EQ(check::check_census(core, list.census.value(), Context()), list.shapes.found.size());
  return list.shapes.found.size();
}

std::size_t count_of(const GridPoints& points, const Pairs& graph) {
  return count_of(planted_core(points, graph), points);
}
bool moves(const GridPoints& points, const Pairs& graph) {
  return shapes_of(planted_core(points, graph), points).shapes.continuous;
}

Pairs operator+(Pairs graph, const Pairs& more) {
  graph.insert(graph.end(), more.begin(), more.end());
  return graph;
}

TEST(Shapes, OfAChainDoubleWithEachPoint) {
  Random random(1);
  for (int dimension = 1; dimension <= 4; ++dimension) {
    const auto points = static_cast<Index>(dimension + 5);
    const GridPoints grid = grid_points(points, dimension, 1001, random);
    EXPECT_EQ(count_of(grid, chain(points, dimension)), 16) << dimension;
    // A distance across four mirror choices fixes three, and leaves the choice of the point that is outside it.
    EXPECT_EQ(count_of(grid, chain(points, dimension) + Pairs{{0, points - 2}}), 2) << dimension;
  }
}

TEST(Shapes, OfAnOverbracedBipartiteGraphAreOne) {
  Random random(2);
  EXPECT_EQ(count_of(grid_points(7, 2, 1001, random), bipartite(3, 4)), 1);
}

TEST(Shapes, WithADriverIncludeThePlantedOne) {
  Random random(3);
  for (int trial = 0; trial < 10; ++trial) {
    const GridPoints grid = grid_points(6, 2, 1001, random);
    const Shapes shapes = shapes_of(planted_core(grid, bipartite(3, 3)), grid).shapes;
    // The 16 complex solutions are mirror images in pairs, and those that are not real are conjugate in pairs.
    EXPECT_TRUE(shapes.complete && shapes.found.size() % 2 == 0 && shapes.found.size() <= 8) << trial;
    const auto is_planted = [&](const Points& shape) {
      return std::abs(shape.distance(0, 1) - layout_of(grid).distance(0, 1)) < 1e-6;
    };
    EXPECT_EQ(std::ranges::count_if(shapes.found, is_planted), 1) << trial;
  }
}

TEST(Shapes, DoNotDoubleAtACollinearPoint) {
  EXPECT_EQ(count_of({{0, 0}, {7, 1}, {3, 5}, {-1, 9}, {8, 11}}, chain(5, 2)), 2);
  EXPECT_EQ(count_of({{0, 0}, {2, 0}, {5, 0}, {3, 4}, {9, 7}}, chain(5, 2)), 2);
}

TEST(Shapes, WithCoincidentPointsDoNotCountWhereTheyAreToBeDistinct) {
  const GridPoints kite{{0, 3}, {-1, 0}, {5, 0}, {0, -3}};
  Core core = planted_core(kite, chain(4, 2));
  EXPECT_EQ(count_of(core, kite), 2);
  core.distinct = true;
  EXPECT_EQ(count_of(core, kite), 1);
}

TEST(Shapes, OfRoundedLengthsAreClusters) {
  Random random(4);
  const GridPoints grid = grid_points(6, 2, 1001, random);
  for (const Pairs& graph : {chain(6, 2), bipartite(3, 3)}) {
    Core core = planted_core(grid, graph);
    const std::size_t exact = count_of(core, grid);
    for (Bar& bar : core.bars) bar.squared = {bar.squared.lower - 1, bar.squared.upper + 1};
    EXPECT_GT(exact, 1);
    EXPECT_EQ(count_of(core, grid), exact);
  }
}

TEST(Shapes, AreContinuousWhereThePointsCanMove) {
  Random random(5);
  const GridPoints plane = grid_points(7, 2, 1001, random);
  const Pairs first = chain(4, 3), second{{3, 4}, {3, 5}, {3, 6}, {4, 5}, {4, 6}, {5, 6}};
  EXPECT_TRUE(moves(plane, chain(7, 1) + Pairs{{0, 6}}));
  EXPECT_TRUE(moves(plane, chain(6, 5) + Pairs{{0, 6}}));
  EXPECT_TRUE(moves(plane, first + second));
  EXPECT_TRUE(moves(plane, first + Pairs{{4, 5}, {4, 6}, {5, 6}}));
  EXPECT_FALSE(moves(plane, first + second + Pairs{{0, 6}}));
  // Point 4 swings about 0 and 3, which the others force to coincide.
  const Pairs doubled{{0, 1}, {0, 2}, {0, 5}, {1, 2}, {1, 5}, {2, 5}, {1, 3}, {2, 3}, {3, 5}, {0, 4}, {3, 4}};
  EXPECT_TRUE(moves({{0, 0}, {4, 1}, {1, 5}, {0, 0}, {7, 7}, {-3, 2}}, doubled));
  // A taut ring has too few bars, and yet cannot move.
  EXPECT_FALSE(moves({{0, 0}, {1, 0}, {3, 0}, {7, 0}}, chain(4, 1) + Pairs{{0, 3}}));

  Core roomy = planted_core(plane, chain(7, 2));
  roomy.bars[3].squared.upper *= 2;
  EXPECT_TRUE(shapes_of(roomy, plane).shapes.continuous);
}

TEST(Shapes, ACorruptedCensusIsRejected) {
  Random random(6);
  const GridPoints grid = grid_points(6, 2, 1001, random);
  const Core core = planted_core(grid, bipartite(3, 3));
  const Census census = shapes_of(core, grid).census.value();
  const std::vector<std::function<void(Census&)>> breaks = {
      [](Census& c) { c.regions.pop_back(); },
      [](Census& c) { c.regions.push_back(c.regions[0]); },
      [](Census& c) { c.regions[0].placement = c.regions[1].placement; },
      [](Census& c) { c.regions[0].placement = {}; },
      [](Census& c) { c.regions[0].centre.back() += 1e-3; },
      [](Census& c) { c.regions[0].centre.back() = std::nan(""); },
      [](Census& c) { c.regions[0].centre.pop_back(); },
      [](Census& c) { c.regions[0].radius = -1; },
      [](Census& c) {
        c.regions[0].coincident = Pair{0, 1};
      },
      [](Census& c) { c.regions.resize(1), c.regions[0].radius = 1; },
      [](Census& c) { c.probes.clear(); },
      [](Census& c) {
        c.probes.push_back({0, 6});
      },
      [](Census& c) { std::ranges::replace(c.search.tree, 'k', 'x'); }};
  for (std::size_t k = 0; k < breaks.size(); ++k) {
    Census broken = census;
    breaks[k](broken);
    EXPECT_THROW((void)check::check_census(core, broken, Context()), check::Rejection) << k;
  }
}

}  // namespace
}  // namespace edmc::testing
