// Points on tiny integer grids often coincide and lie in lines. Whatever is asked of their distances, the answer is
// yes.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "solve/cases.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

struct Planted {
  int dimension = 0;
  GridPoints points;
  Problem problem;

  Planted(Random& random, Index most_points, std::int64_t side) : dimension(static_cast<int>(random.between(1, 3))) {
    const auto count = static_cast<Index>(random.between(2, most_points));
    points = grid_points(count, dimension, side, random);
    problem = planted(points, random_pairs(count, 0.3 + 0.6 * random.uniform(), random));
  }
};

/// Counts the cases that get no answer, and fails on a `no`.
class Tally {
 public:
  void expect_yes(const Problem& problem, SolveOptions options) {
    options.run.time_limit = 2;
    const Result result = solve_and_check(problem, options);
    EXPECT_NE(result.verdict(), Verdict::no) << "case " << cases_ << ": " << result.reason;
    ++cases_, solved_ += result.verdict() == Verdict::yes ? 1 : 0;
  }
  [[nodiscard]] double share_solved() const { return static_cast<double>(solved_) / cases_; }

 private:
  int cases_ = 0, solved_ = 0;
};

TEST(Planted, ExactDistances) {
  Random random(1);
  Tally tally;
  for (int k = 0; k < 1500; ++k) {
    const Planted instance(random, 9, 2 + k % 3);
    tally.expect_yes(instance.problem, in_dimension(instance.dimension + (k % 5 == 0 ? 1 : 0)));
  }
  EXPECT_GE(tally.share_solved(), 0.99);
}

TEST(Planted, LargerGraphs) {
  Random random(2);
  Tally tally;
  for (int k = 0; k < 60; ++k) {
    const Planted instance(random, 60, 3 + k % 3);
    tally.expect_yes(instance.problem, in_dimension(instance.dimension));
  }
  EXPECT_GE(tally.share_solved(), 0.95);
}

TEST(Planted, RoundedLengths) {
  Random random(3);
  Tally tally;
  for (int k = 0; k < 400; ++k) {
    Planted instance(random, 10, 4);
    instance.problem.squared = false;
    for (Distance& distance : instance.problem.distances) {
      distance.value = Number::parse(std::to_string(std::lround(1000 * std::sqrt(distance.value.to_double()))) + "e-3");
    }
    tally.expect_yes(instance.problem, in_dimension(instance.dimension));
  }
  EXPECT_GE(tally.share_solved(), 0.99);
}

TEST(Planted, BoundsThatTheTruthTouches) {
  Random random(4);
  Tally tally;
  for (int k = 0; k < 400; ++k) {
    Planted instance(random, 7, 3);
    for (Distance& distance : instance.problem.distances) {
      const std::int64_t value = std::lround(distance.value.to_double());
      instance.problem.upper.emplace_back(value + random.between(0, 1));
      distance.value = std::max<std::int64_t>(value - random.between(0, 1), 0);
    }
    tally.expect_yes(instance.problem, exactly_in(instance.dimension));
  }
  EXPECT_GE(tally.share_solved(), 0.98);
}

TEST(Planted, AnchorsStayWhereTheyAre) {
  Random random(5);
  for (int k = 0; k < 300; ++k) {
    Planted instance(random, 8, 4);
    const std::size_t count = 1 + random.below(instance.points.size());
    for (std::size_t point = 0; point < count; ++point) {
      instance.problem.anchors.push_back(
          {instance.problem.labels[point], {instance.points[point].begin(), instance.points[point].end()}});
    }
    SolveOptions options = in_dimension(instance.dimension);
    if (k % 2 == 0) options.tolerance = Number::parse("0.01");
    const Result result = solve_and_check(instance.problem, options);
    ASSERT_EQ(result.verdict(), Verdict::yes) << k << ": " << result.reason;
    for (std::size_t point = 0; point < count; ++point) {
      EXPECT_TRUE(std::ranges::equal(std::get<Yes>(result.answer).points[point], instance.points[point]));
    }
  }
}

TEST(Planted, DistinctPoints) {
  Random random(6);
  Tally tally;
  for (int k = 0; k < 600; ++k) {
    const Planted instance(random, 7, 5);
    if (std::set(instance.points.begin(), instance.points.end()).size() < instance.points.size()) continue;
    SolveOptions options = in_dimension(instance.dimension);
    options.distinct = true;
    tally.expect_yes(instance.problem, options);
  }
  EXPECT_GE(tally.share_solved(), 0.98);
}

Problem shuffled(const Problem& problem, Random& random) {
  std::vector<Index> names(problem.labels.size());
  for (Index k = 0; k < names.size(); ++k) names[k] = k;
  random.shuffle(names);
  Problem other = problem;
  for (Index k = 0; k < names.size(); ++k) other.labels[names[k]] = problem.labels[k];
  for (Distance& distance : other.distances) distance = {names[distance.b], names[distance.a], distance.value};
  random.shuffle(other.distances);
  return other;
}

TEST(Perturbed, OrderChangesNeitherVerdictNorCertificate) {
  Random random(7);
  int refuted = 0;
  for (int k = 0; k < 200; ++k) {
    Planted instance(random, 8, 4);
    if (instance.problem.distances.empty()) continue;
    const Problem honest = instance.problem;
    bump(instance.problem, random);
    const Problem other = shuffled(instance.problem, random);
    const Result first = solve_and_check(instance.problem, in_dimension(instance.dimension));
    ASSERT_TRUE(first.certificate) << k;
    EXPECT_EQ(solve_and_check(other, in_dimension(instance.dimension)).verdict(), first.verdict());
    EXPECT_EQ(verify(other, first.certificate.value()).verdict, Verification::Verdict::accepted);
    EXPECT_EQ(verify(honest, first.certificate.value()).verdict, Verification::Verdict::rejected);
    refuted += first.verdict() == Verdict::no ? 1 : 0;
  }
  EXPECT_GT(refuted, 40);
}

/// Each point from the fourth on is tied to three earlier ones, so lateration reaches all of them from one place only.
std::vector<Pair> laterable(Index first, Index count) {
  std::vector<Pair> pairs{{first, first + 1}, {first, first + 2}, {first + 1, first + 2}, {first + 2, first + 3}};
  pairs.insert(pairs.end(), {{first, first + 3}, {first + 1, first + 3}});
  for (Index k = 4; k < count; ++k) {
    for (const Index back : {1U, 3U, k < 9 ? 4U : 7U}) pairs.push_back({first + k - back, first + k});
  }
  return pairs;
}

TEST(Lateration, MergesBodiesInAnyOrder) {
  Random random(8);
  for (int k = 0; k < 10; ++k) {
    // Two bodies that only grow from their far ends, and share their last three points.
    std::vector<Pair> pairs = laterable(0, 80);
    for (const auto [a, b] : laterable(0, 80)) pairs.push_back({a < 77 ? a + 80 : a, b < 77 ? b + 80 : b});
    pairs.push_back({0, 80});
    Problem problem = planted(grid_points(157, 2, 100000, random), pairs);
    EXPECT_EQ(solve_and_check(shuffled(problem, random), in_dimension(2)).method, "lateration");
    problem.distances.back().value = std::llround(problem.distances.back().value.to_double()) + 1;
    const Result result = solve_and_check(shuffled(problem, random), in_dimension(2));
    EXPECT_EQ(result.verdict(), Verdict::no);
    EXPECT_EQ(result.method, "lateration");
  }
}

}  // namespace
}  // namespace edmc::testing
