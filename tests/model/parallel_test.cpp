#include <gtest/gtest.h>

#include <atomic>
#include <map>
#include <thread>

#include "edmc/error.hpp"
#include "model/adjacency.hpp"
#include "model/question.hpp"
#include "model/random.hpp"
#include "model/repeats.hpp"
#include "model/validate.hpp"

namespace edmc {
namespace {

/// Random pairs with loops and repeats. Many points and distances make the sorts go through bins.
Problem scattered_problem(Index points, std::size_t distances) {
  Random random(points);
  Problem problem;
  for (Index point = 0; point < points; ++point) problem.labels.push_back(std::to_string(point));
  while (problem.distances.size() < distances) {
    const auto a = static_cast<Index>(random.below(points)), b = static_cast<Index>(random.below(points));
    problem.distances.push_back({a, b, a == b ? 0 : 7});
    if (random.below(50) == 0) problem.distances.push_back({b, a, a == b ? 0 : 7});
  }
  return problem;
}

TEST(Grouped, KeepsTheOrderOfTheItemsOfEachPoint) {
  for (const Index points : {1, 7, 4096, 4097, 8192, 70'001}) {
    Random random(points);
    std::vector<Index> owner(points < 100 ? 50 : 300'000);
    std::vector<std::vector<std::uint32_t>> expected(points);
    for (std::uint32_t k = 0; k < owner.size(); ++k) {
      owner[k] = k % 5 == 0 ? points - 1 : static_cast<Index>(random.below(points));
      expected[owner[k]].push_back(k);
    }
    for (const unsigned threads : {1, 2}) {
      const Context context({.threads = threads});
      const Grouped<std::uint32_t> grouped({points, owner.size(), owner.size(), &context},
                                           [&](std::size_t k, const auto& file) { file(owner[k], k); });
      ASSERT_EQ(grouped.all().size(), owner.size());
      for (Index point = 0; point < points; ++point) ASSERT_TRUE(std::ranges::equal(grouped[point], expected[point]));
    }
  }
}

TEST(Pairs, AreFoundAndCountedAsByAMap) {
  const Context context({.threads = 2});
  for (const auto& [points, distances] : {std::pair{5, 40}, std::pair{9000, 80'000}}) {
    const Problem problem = scattered_problem(points, distances);
    std::map<std::uint64_t, std::vector<std::uint32_t>> readings;
    for (std::uint32_t k = 0; k < problem.distances.size(); ++k) {
      const Distance& distance = problem.distances[k];
      if (distance.a != distance.b) readings[pair_key(distance.a, distance.b)].push_back(k);
    }
    const Adjacency adjacency(points, problem.distances, &context);
    std::vector<std::vector<std::uint32_t>> repeated;
    for (const auto& [key, edges] : readings) {
      const Distance& first = problem.distances[edges[0]];
      ASSERT_TRUE(std::ranges::equal(adjacency.between(first.a, first.b), edges, {}, &Arc::edge));
      ASSERT_TRUE(std::ranges::equal(adjacency.between(first.b, first.a), edges, {}, &Arc::edge));
      if (edges.size() > 1) repeated.push_back(edges);
    }
    Repeats repeats = find_repeats(problem, &context);
    EXPECT_EQ(repeats.pairs, readings.size());
    std::ranges::sort(repeats.groups), std::ranges::sort(repeated);
    EXPECT_EQ(repeats.groups, repeated);
  }
}

TEST(LongProblems, GetTheirFirstFaultAndTheirRoundingFromAnyBlock) {
  const Context context({.threads = 2});
  Problem problem = scattered_problem(3000, 40'000);
  EXPECT_TRUE(rounding_of(problem, &context).tolerance.is_zero());
  problem.distances[20'000] = {0, 1, Number::parse("0.125")}, problem.distances.back() = {0, 1, 90'000'000};
  EXPECT_EQ(rounding_of(problem, &context).tolerance.absolute, Rational(9) / 100);

  problem.distances[30'000] = {0, 5000, 1}, problem.distances[10'000] = {0, 1, -1};
  try {
    validate(problem, &context);
    ADD_FAILURE() << "no error";
  } catch (const InputError& error) {
    EXPECT_TRUE(std::string_view(error.what()).ends_with("cannot be negative")) << error.what();
  }
}

TEST(SideBySide, RunsBothAndPassesOnTheFaultOfEither) {
  for (const unsigned threads : {1, 2}) {
    const Context context({.threads = threads});
    std::atomic<int> calls = 0;
    const auto count = [&] { ++calls; };
    const auto fail = [] { throw InputError("fault"); };
    context.side_by_side(count, count);
    EXPECT_EQ(calls, 2);
    EXPECT_THROW(context.side_by_side(count, fail), InputError);
    EXPECT_THROW(context.side_by_side(fail, count), InputError);
  }
}

TEST(Context, ThrowsTheFaultOfTheLowestBlockThoughAnotherComesSooner) {
  for (const unsigned threads : {1, 2}) {
    try {
      Context({.threads = threads}).parallel_for(1000, 1, [](std::size_t block, std::size_t) {
        if (block == 3) std::this_thread::sleep_for(std::chrono::milliseconds(50));
        if (block >= 3) throw InputError(std::to_string(block));
      });
      ADD_FAILURE() << "no fault";
    } catch (const InputError& error) {
      EXPECT_STREQ(error.what(), "3");
    }
  }
}

TEST(Context, CallsOffABranchAloneAndStopsItWithItsTrunk) {
  Context trunk;
  Context first = trunk.branch();
  const Context second = trunk.branch();
  first.call_off();
  EXPECT_THROW(first.check(), Stopped);
  EXPECT_FALSE(trunk.stopped() || second.stopped());
  trunk.call_off();
  EXPECT_TRUE(second.stopped());
}

// Only the calling thread may ask for an interrupt, and here it has nothing left to do but wait.
TEST(SideBySide, PassesAnInterruptToTheOtherThread) {
  std::atomic<bool> begun = false;
  const Context context({.time_limit = 60, .threads = 2, .interrupted = [&] { return begun.load(); }});
  const auto await_the_other = [&] {
    for (int look = 0; look < 200 && !begun; ++look) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  };
  const auto run_for_ever = [&] {
    for (begun = true;; std::this_thread::yield()) context.check();
  };
  try {
    context.side_by_side(await_the_other, run_for_ever);
    ADD_FAILURE() << "not stopped";
  } catch (const Stopped& stop) {
    EXPECT_TRUE(stop.interrupted);
  }
}

}  // namespace
}  // namespace edmc
