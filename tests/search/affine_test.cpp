#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "arithmetic/rational.hpp"
#include "check/search_affine.hpp"
#include "model/random.hpp"

namespace edmc {
namespace {

using check::Affine;

// A form, and the exact number that it stands for.
struct Tracked {
  Affine form;
  Rational value;
};

Rational exactly(double value) { return Rational::from_double(value); }

// Bounds on the number of a form, given the values of the symbols.
std::pair<Rational, Rational> bounds_at(const Affine& form, const std::vector<Rational>& symbols) {
  Rational middle = exactly(form.centre());
  for (std::size_t k = 0; k < std::min(symbols.size(), form.terms().size()); ++k) {
    middle += exactly(form.terms()[k]) * symbols[k];
  }
  return {std::max(middle - exactly(form.error()), exactly(form.range().lower)),
          std::min(middle + exactly(form.error()), exactly(form.range().upper))};
}

// A number at an end or the middle of an interval, with a symbol of its own.
Tracked variable(double width, std::vector<Rational>& symbols, Random& random) {
  const double lower = 0.01 + random.uniform(), upper = lower + width * random.uniform();
  Tracked x{Affine({lower, upper}), exactly(std::array{lower, upper, lower / 2 + upper / 2}[random.below(3)])};
  const Rational offset = x.value - exactly(x.form.centre());
  symbols.push_back(offset.is_zero() ? offset : offset / exactly(x.form.error()));
  EXPECT_LE(abs(symbols.back()), Rational(1));
  x.form.name_error(symbols.size() - 1);
  return x;
}

TEST(Affine, EnclosesExactArithmetic) {
  Random random(1);
  for (int trial = 0; trial < 1500; ++trial) {
    std::vector<Rational> symbols;
    std::vector<Tracked> numbers;
    for (int k = 0; k < 5; ++k)
      numbers.push_back(variable(std::array{0.0, 1e-15, 1e-8, 1.0}[trial % 4], symbols, random));
    for (int k = 0; k < 6; ++k) {
      Tracked sum = numbers[random.below(numbers.size())];
      const Tracked &x = numbers[random.below(numbers.size())], &y = numbers[random.below(numbers.size())];
      const double factor = random.normal(), sign = factor < 0 ? -1 : 1;
      sum.form.add(factor, x.form), sum.value += exactly(factor) * x.value;
      sum.form.add_product(sign, x.form, y.form), sum.value += exactly(sign) * x.value * y.value;
      if (k % 2 == 1) {
        Affine zero = y.form;
        zero.add(-1, Affine(y.value.enclosure()));
        sum.form.reduce_by(zero);
      }
      const auto [lower, upper] = bounds_at(sum.form, symbols);
      ASSERT_TRUE(lower <= sum.value && sum.value <= upper) << trial;
      numbers.push_back(std::move(sum));
    }
  }
}

TEST(Affine, EnclosesRoots) {
  Random random(2);
  for (int trial = 0; trial < 3000; ++trial) {
    std::vector<Rational> symbols;
    const Tracked x = variable(std::array{0.0, 1e-15, 1e-7, 0.1, 100.0}[trial % 5], symbols, random);
    const auto [lower, upper] = bounds_at(x.form.root(), symbols);
    ASSERT_TRUE(square(lower) <= x.value && x.value <= square(upper)) << trial;
    const auto [least, most] = bounds_at(x.form.inverse_root(), symbols);
    ASSERT_TRUE(square(least) * x.value <= 1 && 1 <= square(most) * x.value) << trial;
  }
}

TEST(Terms, KeepTheirValuesAsTheyOutgrowTheirPlace) {
  check::Terms terms, copy;
  std::vector<double> expected;
  for (const std::size_t size : {4, 32, 36, 200, 0, 8, 64}) {
    if (size == 0) terms.clear();
    terms.widen(size), expected.resize(size);
    ASSERT_TRUE(std::ranges::equal(terms.values(), expected));
    for (std::size_t k = 0; k < size; k += 3) terms.values()[k] = expected[k] = static_cast<double>(size + k);
    copy = terms;
    const check::Terms moved = std::move(copy);
    ASSERT_TRUE(std::ranges::equal(moved.values(), expected));
  }
}

TEST(Affine, CancelsFirstOrderErrors) {
  Affine x({0.999, 1.001});
  x.name_error(0);
  Affine one;
  one.add_product(1, x.root(), x.inverse_root());
  EXPECT_LT(one.range().width(), 1e-5);
}

TEST(Affine, ProvesNothingAfterOverflowOrUnderflow) {
  for (const double start : {1e200, -1e200, 1e-200}) {
    Affine x(start);
    for (int k = 0; k < 4; ++k) {
      Affine squared;
      squared.add_product(1, x, x);
      x = squared;
      EXPECT_FALSE(x.impossible() || x.root().impossible());
      squared.add(-1, x);
      squared.reduce_by(Affine(squared));
      EXPECT_FALSE(squared.impossible() || squared.range().excludes_zero());
    }
  }
}

}  // namespace
}  // namespace edmc
