#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <functional>

#include "check/arguments.hpp"
#include "check/rejection.hpp"
#include "engines/search_planner.hpp"
#include "engines/search_tree.hpp"
#include "search/planted.hpp"

namespace edmc::testing {
namespace {

using check::Cell;

Core small_planted(int trial, Random& random, GridPoints& grid) {
  const auto points = static_cast<Index>(random.between(3, 7));
  grid = grid_points(points, 1 + trial % 3, 2 + trial % 4, random);
  const Core core = planted_core(grid, connected_graph(points, 0.3 + 0.6 * random.uniform(), random));
  return trial % 5 < 3 ? core : widened(core, trial % 5 == 3 ? Rational(1, 1000000) : Rational(2), random);
}

// Whether each distance between the planted points is possible in a complete cell.
bool may_hold(const Cell& cell, const GridPoints& grid) {
  const check::Plan& plan = cell.plan();
  const Box box = cell.box();
  const Points layout = layout_of(grid);
  for (std::size_t b = 1; b < grid.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      Interval sum;
      for (std::size_t axis = 0; axis < plan.axes; ++axis)
        sum += square(box[a * plan.axes + axis] - box[b * plan.axes + axis]);
      const double distance = layout.distance(plan.steps[a].point, plan.steps[b].point);
      if (!check::overlap(sum, std::ldexp(std::round(distance * distance), -2 * plan.scale))) return false;
    }
  }
  return true;
}

// Makes random moves, which no engine would choose, and says whether some leaf still holds the planted points.
bool survives(Cell cell, const GridPoints& grid, int cuts, Random& random) {
  const check::Plan& plan = cell.plan();
  while (cell.status() != Cell::Status::empty) {
    std::optional<Cell> second;
    const std::size_t step = random.below(plan.steps.size());
    try {
      const std::uint64_t choice = cuts > 0 ? random.below(40) : 40;
      if (choice < 10) second = cell.mirror();
      if (choice >= 10 && choice < 26) second = cell.split(plan.variable(step, random.below(plan.axes + 1)));
      if (choice >= 26 && choice < 30) cell.narrow();
      if (choice == 30) cell.set_free(step);
    } catch (const check::Rejection&) {
      second.reset();  // The move is not allowed here, and has changed nothing.
    }
    if (second) return survives(cell, grid, cuts - 1, random) || survives(*second, grid, cuts - 1, random);
    if (cell.status() == Cell::Status::complete && random.below(4) == 0) return may_hold(cell, grid);
    if (cell.status() == Cell::Status::blocked) cell.set_free(cell.stages() / 2);
    if (cell.status() == Cell::Status::open) cell.advance();
  }
  return false;
}

TEST(SearchChecker, NoMovesLoseAPlantedSolution) {
  const Context context;
  Random random(1);
  for (int trial = 0; trial < 1500; ++trial) {
    GridPoints grid;
    const Core core = small_planted(trial, random, grid);
    const check::Plan plan(core, make_plan(core, Adjacency(core.points, core.bars), 0, random, context), context);
    ASSERT_TRUE(survives(Cell(plan, context), grid, 7, random)) << trial;
  }
}

class SearchProofs : public ::testing::Test {
 protected:
  SearchProofs() {
    Random random(2);
    good = bad = planted_core(grid_points(8, 2, 1001, random), bipartite(4, 4));
    bad.bars[0].squared.lower = bad.bars[0].squared.upper += 5000;
    proof = std::get<SearchProof>(search(bad, 5'000'000, context).contradiction.value().argument);
  }

  [[nodiscard]] bool accepts(const Core& core, const SearchProof& candidate) const {
    try {
      check::refute(core, candidate, context);
      return true;
    } catch (const check::Rejection&) {
      return false;
    }
  }

  Context context;
  Core good, bad;
  SearchProof proof;
};

TEST_F(SearchProofs, FitTheirOwnCoreAlone) {
  EXPECT_TRUE(accepts(bad, proof));
  EXPECT_FALSE(accepts(good, proof));
  for (const int dimension : {1, 3, 100}) {
    Core other = bad;
    other.dimension = dimension;
    EXPECT_FALSE(accepts(other, proof));
  }
}

TEST_F(SearchProofs, AreRejectedWithABrokenTree) {
  const std::string tree = proof.tree;
  for (const std::string& broken :
       {std::string(), std::string("x"), std::string("k"), std::string("mxx"), std::string("s0xx"), std::string("f0x"),
        std::string("e9999999x"), std::string("s99999999999999999999xx"), std::string("f8x"), "?" + tree, tree + "x",
        tree.substr(0, tree.size() - 1), tree.substr(0, tree.size() - 1) + "k"}) {
    EXPECT_FALSE(accepts(bad, {proof.plan, broken})) << broken.substr(0, 30);
  }
}

TEST_F(SearchProofs, AreRejectedWithABrokenPlan) {
  const std::vector<std::function<void(std::vector<PlanStep>&)>> breaks = {
      [](auto& plan) { plan.pop_back(); },
      [](auto& plan) { plan[7].point = plan[0].point; },
      [](auto& plan) { plan[7].point = 8; },
      [](auto& plan) { plan[3].support[1] = plan[5].point; },
      [](auto& plan) { plan[3].support[1] = plan[3].point; },
      [](auto& plan) { plan[3].support[1] = 4000000000; },
      [](auto& plan) { plan[3].support[1] = plan[3].support[0]; },
      [](auto& plan) { plan[3].support.pop_back(); },
      [](auto& plan) { plan[1].support.clear(); },
      [](auto& plan) { plan[0].flat = true; },
      [](auto& plan) { plan[1].flat = true; },
      [](auto& plan) { plan[4].flat = true; }};
  for (std::size_t k = 0; k < breaks.size(); ++k) {
    SearchProof broken = proof;
    breaks[k](broken.plan);
    EXPECT_FALSE(accepts(bad, broken)) << k;
  }
}

TEST_F(SearchProofs, NeverRefuteASolvableCoreWhenMutated) {
  Random random(3);
  const std::string letters = "enfsmxk0123456789";
  for (int trial = 0; trial < 400; ++trial) {
    SearchProof mutant = proof;
    for (int k = 0; k <= trial % 3; ++k) {
      mutant.tree.replace(random.below(mutant.tree.size()), random.below(3), random.below(2),
                          letters[random.below(letters.size())]);
    }
    ASSERT_FALSE(accepts(good, mutant)) << trial;
  }
}

// Certificates are kept for good, and replay only if the arithmetic gives the same bits.
TEST(SearchChecker, KeepsTheArithmeticOfItsFormat) {
  const Context context;
  const GridPoints grid{{0, 0, 0}, {9, 1, 2}, {3, 8, 1}, {2, 3, 7}, {8, 9, 6}, {1, 7, 9}};
  Core core = planted_core(
      grid, {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {1, 4}, {2, 4}, {3, 4}, {0, 5}, {2, 5}, {3, 5}, {4, 5}});
  core.bars[5].squared.upper += Rational(1, 1000);
  const std::vector<PlanStep> steps{{0, {}}, {1, {0}}, {2, {0, 1}}, {3, {0, 1, 2}}, {4, {1, 2, 3}}, {5, {0, 2, 3}}};
  const check::Plan plan(core, steps, context);
  std::uint64_t digest = 0;
  std::vector<Cell> waiting{Cell(plan, context)};
  for (int cuts = 0; cuts < 400 && !waiting.empty(); ++cuts) {
    Cell cell = std::move(waiting.back());
    waiting.pop_back();
    const std::size_t driver = plan.variable(3, 2);
    std::optional<Cell> second;
    while (cell.status() == Cell::Status::open && !second) {
      cell.advance();
      if (cell.stages() >= 9 && cell.stages() % 2 == 1 && cell.side(cell.stages() / 2) == Cell::Side::either)
        second = cell.mirror();
    }
    if (cell.status() == Cell::Status::complete) {
      for (const Interval side : cell.box())
        digest = Random(digest, std::bit_cast<std::uint64_t>(side.lower + 3 * side.upper)).next();
      cell.narrow();
    }
    if (cell.status() == Cell::Status::empty) continue;
    if (!second && cell.bounds(driver).width() > 1e-2) second = cell.split(driver);
    if (second) waiting.insert(waiting.end(), {cell, *second});
  }
  EXPECT_EQ(digest, 5536219138621579488U);
}

TEST(SearchChecker, RejectsATreeThatWouldFillTheMemory) {
  Random random(4);
  const Context context;
  const Core core = planted_core(grid_points(1500, 1, 101, random), chain(1500, 1));
  SearchProof proof{make_plan(core, Adjacency(core.points, core.bars), 0, random, context)};
  for (int k = 0; k < 20000; ++k) proof.tree += "f1s2";
  proof.tree += std::string(20001, 'x');
  EXPECT_THROW(check::refute(core, proof, context), check::Rejection);
}

}  // namespace
}  // namespace edmc::testing
