#include "arithmetic/surd.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

#include "model/random.hpp"

namespace edmc {
namespace {

TEST(Surd, FindsRootsThatTheFieldAlreadyHas) {
  Tower field;
  const Surd two = field.root(2), three = field.root(3);
  EXPECT_EQ(field.find_root(6), two * three);
  EXPECT_EQ(field.find_root(5 - two * three * 2), three - two);
  EXPECT_EQ(field.find_root(2 + three), (two + two * three) / 2);
  EXPECT_EQ(field.find_root(0), Surd());
  EXPECT_FALSE(field.find_root(5));
  EXPECT_FALSE(field.find_root(1 + two));
  EXPECT_FALSE(field.find_root(-4));
}

TEST(Surd, SignIsExactWhereDoublesFail) {
  Tower field;
  Surd tiny = field.root(2) - 1;
  for (int k = 0; k < 7; ++k) tiny = tiny * tiny;  // About 1e-49, as a difference of numbers near 1e49.
  EXPECT_EQ(tiny.sign(), 1);
  EXPECT_EQ((tiny - Rational::power_of_ten(-48)).sign(), -1);
  EXPECT_EQ((tiny - Rational::power_of_ten(-50)).sign(), 1);
}

TEST(Surd, ArithmeticInANestedTowerAgreesWithDoubles) {
  Tower field;
  const Surd first = field.root(3), second = field.root(5 - first);
  field.root(first + second);
  Random random(1);
  const auto draw = [&] {
    std::vector<Rational> coefficients(1 + random.below(8));
    for (Rational& entry : coefficients) entry = Rational(random.between(-3, 3), random.between(1, 3));
    return field.number(coefficients);
  };
  for (int round = 0; round < 200; ++round) {
    const Surd x = draw(), y = draw();
    EXPECT_NEAR((x * y - x).estimate(), x.estimate() * (y.estimate() - 1), 1e-9);
    EXPECT_EQ(field.number(x.coefficients()), x);
    EXPECT_EQ(field.find_root(x * x), x * x.sign());
    if (x.is_zero()) continue;
    EXPECT_EQ(x.sign(), x.estimate() > 0 ? 1 : -1);
    EXPECT_EQ(y / x * x, y);
  }
}

TEST(Surd, RefusesWhatIsBeyondItsLimits) {
  Tower field;
  EXPECT_THROW(field.root(-1), std::domain_error);
  EXPECT_THROW((void)field.number(std::vector<Rational>{0, 1}), std::domain_error);
  EXPECT_THROW(inverse(Surd()), std::domain_error);
  const Surd large = Rational::power_of_two(Surd::most_bits / 2);
  EXPECT_THROW(large * large, std::domain_error);
  for (const int prime : {2, 3, 5, 7, 11, 13}) field.root(prime);
  EXPECT_THROW(field.root(17), std::domain_error);
}

TEST(Surd, AMeterCanEndOneLongProduct) {
  Tower field;
  for (const int prime : {2, 3, 5, 7, 11}) field.root(prime);
  const Surd x = field.number(std::vector<Rational>(32, 1));
  {
    const SurdMeter meter([](std::size_t /*effort*/) { throw std::runtime_error("enough"); });
    EXPECT_THROW(x * x, std::runtime_error);
  }
  EXPECT_EQ((x * x).sign(), 1);
}

}  // namespace
}  // namespace edmc
