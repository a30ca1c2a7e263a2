#include "engines/formula.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "edmc/error.hpp"
#include "engines/formula/model_values.hpp"
#include "geometry/cayley_menger.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

Core ring(const std::vector<int>& lengths, int dimension) {
  const auto size = static_cast<Index>(lengths.size());
  Core core{size, dimension};
  for (Index k = 0; k < size; ++k)
    core.bars.push_back({k, (k + 1) % size, {lengths[k] * lengths[k], lengths[k] * lengths[k]}});
  return core;
}

class EachFormula : public ::testing::TestWithParam<Method> {
 protected:
  static FormulaAnswer expect(const Core& core, Verdict verdict) {
    FormulaAnswer answer = decide(core, GetParam());
    EXPECT_EQ(answer.verdict, verdict) << answer.reason;
    if (answer.verdict == Verdict::yes) {
      EXPECT_LT(largest_error(core, answer.points), 1e-13);
    }
    return answer;
  }
};

INSTANTIATE_TEST_SUITE_P(Both, EachFormula, ::testing::Values(Method::fill_in, Method::basis));

TEST_P(EachFormula, DecidesRings) {
  expect(ring({3, 5, 9, 11, 18}, 1), Verdict::yes);
  expect(ring({3, 5, 9, 11, 20}, 1), Verdict::no);
  expect(ring({1, 2, 3, 5}, 2), Verdict::yes);
  expect(ring({1, 2, 3, 6}, 3), Verdict::yes);
  expect(ring({2, 3, 4, 10}, 2), Verdict::no);
}

TEST_P(EachFormula, TurnsAnIrrationalModelIntoCoordinates) {
  // Two triangles on one side, the second with no rational height against the first, and a point tied to both tips.
  const Problem problem =
      squared_problem(5, {{0, 1, 4}, {0, 2, 3}, {1, 2, 3}, {0, 3, 4}, {1, 3, 4}, {2, 4, 5}, {3, 4, 5}});
  EXPECT_TRUE(expect(core_of(problem, 2), Verdict::yes).rational_values.size() < 3);
}

TEST_P(EachFormula, TakesBoundsAsUnknowns) {
  Core core = ring({1, 2, 4}, 2);
  core.bars[2].squared = {Rational(17, 2), 16};
  expect(core, Verdict::yes);
  core.bars[2].squared.lower = Rational(901, 100);
  expect(core, Verdict::no);
}

TEST_P(EachFormula, KeepsDistinctPointsApart) {
  Core rhombus = ring({1, 1, 1, 1}, 1);
  expect(rhombus, Verdict::yes);
  rhombus.distinct = true;
  expect(rhombus, Verdict::no);
  rhombus.dimension = 2;
  const Points points = expect(rhombus, Verdict::yes).points;
  EXPECT_GT(std::min(points.distance(0, 2), points.distance(1, 3)), 0);
}

TEST_P(EachFormula, NamesAKnownCliqueThatDoesNotFitWithoutTheSolver) {
  Core core = ring({1, 1, 1, 1, 1}, 2);
  core.bars.push_back({0, 2, {5, 5}});
  core.points = 6;
  const FormulaAnswer answer = decide(core, GetParam(), "/nonexistent");
  EXPECT_EQ(answer.verdict, Verdict::no);
  std::vector<Index> points = answer.contradiction.value_or(Contradiction()).points;
  std::ranges::sort(points);
  EXPECT_EQ(points, (std::vector<Index>{0, 1, 2}));
}

TEST_P(EachFormula, TakesCoresWithNoBars) {
  for (Index points = 0; points < 3; ++points) EXPECT_EQ(expect({points, 2}, Verdict::yes).points.size(), points);
}

/// By trying each direction of each bar of a path through all points.
bool fits_on_a_line(const Core& core, const std::vector<std::int64_t>& steps) {
  for (unsigned signs = 0; signs < 1U << steps.size(); ++signs) {
    std::vector<std::int64_t> at{0};
    for (std::size_t k = 0; k < steps.size(); ++k) at.push_back(at[k] + ((signs >> k & 1) != 0 ? steps[k] : -steps[k]));
    const auto holds = [&](const Bar& bar) { return bar.squared.contains(square(Rational(at[bar.a] - at[bar.b]))); };
    const bool differ = std::set(at.begin(), at.end()).size() == at.size();
    if (std::ranges::all_of(core.bars, holds) && (differ || !core.distinct)) return true;
  }
  return false;
}

// No checker stands behind `unsat`, so it is compared with brute force: with zeros, bounds and distinct points.
TEST_P(EachFormula, AgreesWithBruteForceOnALine) {
  int fitting = 0;
  constexpr int trials = 60;
  for (int seed = 0; seed < trials && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Core core{static_cast<Index>(random.between(4, 5)), 1, seed % 3 == 0};
    std::vector<std::int64_t> steps;
    for (Index b = 1; b < core.points; ++b) {
      const Rational squared = square(Rational(steps.emplace_back(random.between(0, 3))));
      core.bars.push_back({b - 1, b, {squared, squared}});
    }
    for (const Pair pair : {Pair{0, core.points - 1}, Pair{1, 3}}) {
      const std::int64_t shortest = random.between(0, 4), longest = shortest + random.between(0, 2);
      if (pair.a == 0 || seed % 2 == 0) core.bars.push_back({pair.a, pair.b, {shortest * shortest, longest * longest}});
    }
    const bool fits = fits_on_a_line(core, steps);
    expect(core, fits ? Verdict::yes : Verdict::no);
    fitting += fits ? 1 : 0;
  }
  EXPECT_GT(fitting, trials / 5);
  EXPECT_LT(fitting, trials * 4 / 5);
}

TEST(Formula, GluesLongChainsOfFlatAndThinCliques) {
  for (int seed = 0; seed < 30; ++seed) {
    Random random(seed);
    const int dimension = 1 + seed % 4;
    GridPoints points = grid_points(200, dimension, seed % 2 == 0 ? 3 : 1000, random);
    for (auto& point : points) point[0] *= seed % 3 == 0 ? 100'000'000 : 1;
    std::vector<Pair> pairs;
    for (Index b = 1, first = 0; b < points.size(); ++b) {
      first = std::max<std::int64_t>(first, b - random.between(1, 7));
      for (Index a = first; a < b; ++a) pairs.push_back({a, b});
    }
    const Core core = core_of(planted(points, pairs), dimension);
    const FormulaAnswer answer = decide(core, Method::fill_in, "/nonexistent");
    ASSERT_EQ(answer.verdict, Verdict::yes) << answer.reason;
    EXPECT_LT(largest_error(core, answer.points), 1e-13) << seed;
  }
}

TEST(Formula, TooLargeIsUnknownOrAnError) {
  const Core core = ring(std::vector(2000, 1), 2);
  EXPECT_NE(decide(core, Method::basis).reason.find("too large"), std::string::npos);
  EXPECT_THROW((void)formula_text(core, Method::basis, Context()), InputError);
}

// Heron: -CM(a, b, c) = 2 (xy + yz + zx) - x^2 - y^2 - z^2 in the squared sides.
TEST(CayleyMenger, TheMinorOfATriangleIsHeronsPolynomial) {
  const Context context;
  std::size_t allowance = 10000;
  const PolynomialRing ring({"x", "y", "z"}, allowance, context);
  const std::vector<Index> first{0};
  const KnownBase base(
      first, [&](Index a, Index b) { return a == b ? Polynomial(ring, 0) : Polynomial::unknown(ring, a + b - 1); });
  const std::vector<KnownBase::Projection> others{base.project(1), base.project(2)};
  const Polynomial x = Polynomial::unknown(ring, 0), y = Polynomial::unknown(ring, 1), z = Polynomial::unknown(ring, 2);
  const Polynomial heron = Polynomial(ring, 2) * (x * y + y * z + z * x) - x * x - y * y - z * z;
  EXPECT_EQ((Minors(ring, base, others).with_last_in_base().row(0)[0] - heron).sign(), 0);
}

std::optional<std::vector<formula::ModelValue>> read_value(const std::string& value) {
  return formula::read_model("\n((z " + value + "))\n", std::vector<std::string>{"z"}, Context());
}

formula::ModelValue value_of(const std::string& text) {
  return read_value(text).value_or(std::vector<formula::ModelValue>{{-999, false}})[0];
}

TEST(ModelValues, ReadsRationalsAndRoots) {
  EXPECT_EQ(value_of("(- (/ 7.0 2.50))").value, Rational(-14, 5));
  const std::string cubic = "(root-obj (+ (* 3 (^ x 3)) (* (- 1) (^ x 2)) (* (- 6) x) 2) ";  // (x^2 - 2) (3x - 1)
  EXPECT_DOUBLE_EQ(value_of(cubic + "1)").value.to_double(), -std::sqrt(2));
  EXPECT_EQ(value_of(cubic + "2)").value, Rational(1, 3));
  EXPECT_TRUE(value_of(cubic + "2)").exact);
  EXPECT_LT(abs(square(value_of(cubic + "3)").value) - 2), Rational::power_of_two(-250));
  EXPECT_FALSE(value_of(cubic + "3)").exact);
  EXPECT_EQ(value_of("(root-obj (+ (^ x 2) x) 2)").value, 0);
}

TEST(ModelValues, RefusesAllElse) {
  for (const char* text : {"", "x", "1.4?", "(/ 1 0)", "(/ 1", "(root-obj (+ (^ x 2) 1) 1)", "(root-obj (^ x 2) 1)",
                           "(root-obj 0 1)", "(root-obj (+ (^ x 99999999) (- 2)) 1)", "1) (y 2"}) {
    EXPECT_FALSE(read_value(text)) << text;
  }
}

}  // namespace
}  // namespace edmc::testing
