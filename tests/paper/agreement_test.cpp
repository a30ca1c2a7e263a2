#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>

#include "edmc/solve.hpp"
#include "graph/chordal.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

struct Instance {
  Problem problem;
  int dimension = 1;
  /// Whether it was planted in that dimension, and left as it was.
  bool known_to_fit = false;
};

/// Points of a tiny grid, sometimes with one dimension too many or one distance raised.
Instance tiny_instance(std::size_t gaps, Random& random) {
  const auto size = static_cast<Index>(random.between(4, 7));
  const auto dimension = static_cast<int>(random.between(1, 3));
  const auto fault = random.below(4);
  const GridPoints points = grid_points(size, dimension + (fault == 0 ? 1 : 0), random.between(2, 4), random);
  Instance instance{planted(points, all_pairs_but(size, gaps, random)), dimension, fault > 1};
  if (fault == 1) bump(instance.problem, random);
  return instance;
}

std::string text_of(const Instance& instance) {
  std::string text =
      fmt::format("{} points in dimension {}, squared:", instance.problem.labels.size(), instance.dimension);
  for (const Distance& distance : instance.problem.distances) {
    text += fmt::format(" {},{},{}", distance.a, distance.b, distance.value.to_string());
  }
  return text;
}

class Agreement : public ::testing::Test {
 protected:
  static Verdict verdict_of(const Instance& instance, Method method, std::optional<Rule> compress = {}) {
    const Result result = solve(instance.problem, {.dimension = instance.dimension,
                                                   .method = method,
                                                   .compress = compress,
                                                   .run = {.time_limit = 60, .threads = 1}});
    EXPECT_NE(result.verdict(), Verdict::unknown) << result.reason;
    if (const Yes* yes = std::get_if<Yes>(&result.answer)) {
      EXPECT_LT(largest_error(core_of(instance.problem, instance.dimension), yes->points), 1e-11) << result.method;
    }
    return result.verdict();
  }

  /// `solve` also explains a no, which costs more than the verdict. So the formulas go through it only now and then.
  void compare(const Instance& instance, int number) {
    SCOPED_TRACE(text_of(instance));
    const Verdict verdict = verdict_of(instance, Method::automatic);
    EXPECT_TRUE(verdict == Verdict::yes || !instance.known_to_fit);
    const Core core = core_of(instance.problem, instance.dimension);
    for (const Method method : {Method::fill_in, Method::basis}) {
      EXPECT_EQ(number % 16 == 0 ? verdict_of(instance, method) : decide(core, method).verdict, verdict);
    }
    if (number % 8 == 1) {
      constexpr std::array rules{Rule::block, Rule::degree, Rule::cover};
      EXPECT_EQ(verdict_of(instance, Method::basis, rules[number % 3]), verdict);
    }
    ++(verdict == Verdict::yes ? yes_ : no_);
  }

  /// Each --gtest_repeat with --gtest_shuffle draws other instances.
  void compare_many(int count, const std::function<Instance(Random&)>& draw) {
#ifdef __SANITIZE_ADDRESS__
    count /= 8;  // The sanitizers make each instance that much slower, and look for other faults.
#endif
    Random random(GTEST_FLAG_GET(shuffle) ? ::testing::UnitTest::GetInstance()->random_seed() : 0);
    for (int k = 0; k < count && !HasFailure(); ++k) compare(draw(random), k);
    EXPECT_GT(yes_, count / 8);
    EXPECT_GT(no_, count / 8);
  }

 private:
  int yes_ = 0, no_ = 0;
};

TEST_F(Agreement, OnTablesWithAtMostOneGap) {
  compare_many(1800, [](Random& random) { return tiny_instance(random.below(6) == 0 ? 1 : 0, random); });
}

TEST_F(Agreement, OnGraphsThatAreNotChordal) {
  compare_many(200, [](Random& random) {
    for (;;) {
      const std::size_t gaps = random.between(2, 4);
      Instance instance = tiny_instance(gaps, random);
      if (gaps > 2 && instance.dimension > 1) continue;  // Z3 can stall on these.
      if (!is_chordal(Graph(instance.problem.labels.size(), instance.problem.distances))) return instance;
    }
  });
}

}  // namespace
}  // namespace edmc::testing
