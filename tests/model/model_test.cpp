#include <gtest/gtest.h>

#include <cmath>

#include "arithmetic/modular.hpp"
#include "arithmetic/signed_sums.hpp"
#include "edmc/error.hpp"
#include "graph/atoms.hpp"
#include "model/constraints.hpp"
#include "model/number_parts.hpp"
#include "model/random.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

Problem path_of(const std::vector<std::string>& values) {
  Problem problem{.labels = {"p"}};
  for (const std::string& value : values) {
    const auto last = static_cast<Index>(problem.labels.size());
    problem.distances.push_back({last - 1, last, Number::parse(value)});
    problem.labels.push_back("p" + std::to_string(last));
  }
  return problem;
}

TEST(Number, KeepsItsValueAndItsDigits) {
  for (const std::string text :
       {"0", "6.0", "0.0012", "-17", "1.50e12", "1e-30", "2/3", "123456789012345678901234567890.50"}) {
    EXPECT_EQ(Number::parse(text).to_string(), text);
  }
  EXPECT_EQ(to_rational(Number::parse("0.1")) + to_rational(Number::parse("7e-1")), Rational(4, 5));
  EXPECT_EQ(Number::parse("6.0"), Number(6));
  EXPECT_LT(Number::parse("0.33333333333333333333333"), Number::parse("1/3"));
  EXPECT_EQ(Number::from_double(0.1).to_string(), "0.1");
  for (const std::string text :
       {"", ".", "8o", "1e", "1/0", "1/-2", "nan", "1e150", "1e999999999999999999999", "--1"}) {
    EXPECT_THROW(static_cast<void>(Number::parse(text)), InputError) << text;
  }
}

TEST(Rounding, FollowsTheDigitsShown) {
  const auto largest = [](const std::vector<std::string>& values) {
    const Problem problem = path_of(values);
    return rounding_of(problem).largest;
  };
  EXPECT_EQ(largest({"1234567", "10/21", "0.25", "2e40"}), 0);
  EXPECT_DOUBLE_EQ(largest({"7", "9.899"}), 1e-3);
  EXPECT_DOUBLE_EQ(largest({"0.0123456", "69.1234"}), 1e-4);
  EXPECT_DOUBLE_EQ(largest({"50.000000000000007"}), 5e-8);
}

TEST(Constraints, SafeLengthsLieInsideTheExactRange) {
  Random random(1);
  for (int k = 0; k < 3000; ++k) {
    const std::string exponent = "e" + std::to_string(random.between(-120, 120));
    const Problem problem = path_of({std::to_string(random.next() >> random.below(60)) + exponent});
    const Tolerance tolerance{to_rational(Number::parse(std::to_string(1 + random.below(999)) + exponent)), 0,
                              static_cast<int>(random.below(9))};
    const Constraints constraints(problem, {.squared = k % 2 == 0, .tolerance = tolerance});
    const Interval safe = constraints.safe_lengths(0);
    EXPECT_GE(square(Rational::from_double(safe.lower)), constraints.squared(0).lower);
    EXPECT_LE(square(Rational::from_double(safe.upper)), constraints.squared(0).upper);
  }
}

TEST(Interval, EnclosesTheExactResult) {
  Random random(2);
  const auto holds = [](Interval interval, const Rational& value) {
    return Rational::from_double(interval.lower) <= value && value <= Rational::from_double(interval.upper);
  };
  const auto draw = [&] {
    return Rational(random.next()) * random.next() / (random.next() | 1) *
           Rational::power_of_two(static_cast<int>(random.between(-500, 400))) * random.between(-3, 3);
  };
  for (int k = 0; k < 3000; ++k) {
    const Rational x = draw(), y = draw();
    EXPECT_TRUE(holds(x.enclosure(), x) && holds(x.enclosure() - y.enclosure(), x - y) &&
                holds(x.enclosure() * y.enclosure(), x * y));
    EXPECT_TRUE(holds(sqrt(square(x.enclosure())), abs(x)));
    EXPECT_TRUE(y.is_zero() || holds(x.enclosure() / y.enclosure(), x / y));
    const PrimeField field(k);
    EXPECT_EQ(field.of(x * y - x), field.subtract(field.multiply(field.of(x), field.of(y)), field.of(x)));
  }
}

TEST(SignedSums, AgreeWithTryingAllSigns) {
  Random random(3);
  for (int k = 0; k < 300; ++k) {
    std::vector<Segment> lengths(6);
    for (Segment& length : lengths)
      length.lower = random.between(0, 40), length.upper = length.lower + (random.below(4) == 0 ? 2 : 0);
    bool closes = false;
    for (unsigned signs = 0; signs < 64; ++signs) {
      Segment sum;
      for (unsigned i = 0; i < 6; ++i) {
        const bool back = (signs >> i & 1) != 0;
        sum = {sum.lower + (back ? -lengths[i].upper : lengths[i].lower),
               sum.upper + (back ? -lengths[i].lower : lengths[i].upper)};
      }
      closes = closes || (sum.lower <= 0 && 0 <= sum.upper);
    }
    const auto sums = [&](std::size_t first) {
      return signed_sums(std::span(lengths).subspan(first, 3), 8, [] {}).value();
    };
    EXPECT_EQ(split_sum(sums(0), sums(3), 0).has_value(), closes);
  }
}

TEST(Atoms, HoldAllEdgesAndMeetInCliques) {
  Random random(4);
  std::size_t split_at_edges = 0;
  for (int k = 0; k < 1000; ++k) {
    constexpr Index count = 10;
    std::vector<Pair> pairs;
    for (auto left = random.between(0, 24); left > 0; --left)
      pairs.push_back({static_cast<Index>(random.below(count)), static_cast<Index>(random.below(count))});
    const Adjacency graph(count, pairs);
    const auto joined = [&](Index a, Index b) { return graph.find(a, b).has_value(); };
    std::vector<bool> seen(count);
    for (const std::vector<Index>& atom : split_at_cliques(graph, count, joined, Context())) {
      for (const Index a : atom) {
        for (const Index b : atom) {
          const bool are_shared = a != b && seen[a] && seen[b];
          split_at_edges += are_shared ? 1 : 0;
          EXPECT_TRUE(!are_shared || joined(a, b));
          std::erase(pairs, Pair{a, b});
        }
      }
      for (const Index point : atom) seen[point] = true;
    }
    EXPECT_TRUE(pairs.empty());
  }
  EXPECT_GT(split_at_edges, 500);
}

TEST(Text, ControlCharactersDoNotReachTheTerminal) {
  EXPECT_EQ(printable("a\x1b[2J\n東京\xc2\x9b\xff"), "a\\x1b[2J\\x0a東京\\xc2\\x9b\\xff");
}

}  // namespace
}  // namespace edmc
