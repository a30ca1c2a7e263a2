#include "reduce/reduction.hpp"

#include <gtest/gtest.h>

#include <array>

#include "arithmetic/modular.hpp"
#include "check/placement.hpp"
#include "check/refutation.hpp"
#include "graph/graph.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

/// The prime that a reduction starts with.
std::int64_t first_prime() {
  std::int64_t number = 0x2d413cccfe779921;
  const PrimeField field(0);
  while (field.of(number) != 0) ++number;
  return number;
}

// In the plane, points 0 to 3 are a body. Point 4 is above it, as its distances to 0, 1 and 3 show; but modulo the
// prime, those three lie in a line.
TEST(Reduction, DropsNoNeighbourThatIsOnlyDependentModuloThePrime) {
  const GridPoints points{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {2, first_prime(), 0}, {0, 0, 1}};
  const Problem problem = planted(points, {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}, {0, 4}, {1, 4}, {3, 4}});
  const Context context;
  const Constraints constraints(core_of(problem, 2));
  Reduction reduction(constraints, {}, context);
  ASSERT_TRUE(reduction.conflict());
  const Refutation refutation = reduction.conflict().value_or(Conflict()).refutation;
  EXPECT_NO_THROW(check::check_refutation(constraints, refutation, check::Naming(5), context));
}

TEST(Reduction, TakesADenominatorThatThePrimeDivides) {
  const Rational side(1, first_prime());
  const Core triangle{3, 2, false, {{0, 1, {side, side}}, {0, 2, {1, 1}}, {1, 2, {1, 1}}}};
  const Context context;
  const Constraints constraints(triangle);
  Reduction reduction(constraints, {}, context);
  ASSERT_TRUE(reduction.is_one_body());
  EXPECT_NO_THROW(check::check_placement(triangle, reduction.lift(std::vector<Piece>()), context));
}

TEST(Body, IsClearlyOffOnlyWhereTheHeightIsPositive) {
  const Context context;
  int clear = 0, positive = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const GridPoints points = grid_points(7, 3, seed % 2 == 0 ? 3 : 1000, random);
    const Rational unit = Rational::power_of_ten(std::array{0, 7, -300, 300}[seed / 2 % 4]) / 3;
    const Constraints constraints(core_of(planted(points, random_pairs(7, 1, random)), 3));
    const auto squared = [&](Index a, Index b) { return constraints.between(a, b).value_or(Range()).lower * unit; };
    const Body body = std::get<Body>(realize_clique(first_vertices(6), squared, 3, context));
    Hull hull;
    std::vector<Index> support;
    Row to_support;
    for (Index slot = 6; slot-- > 0;) {
      if (!hull.add(body.row(slot))) continue;
      support.push_back(slot), to_support.push_back(squared(slot, 6));
      const bool is_clear = body.is_clearly_off(support, to_support);
      const bool is_positive = body.foot(support, to_support).height.sign() > 0;
      ASSERT_TRUE(is_positive || !is_clear) << seed;
      clear += is_clear ? 1 : 0, positive += is_positive ? 1 : 0;
    }
  }
  EXPECT_GT(clear, positive * 9 / 10);
}

}  // namespace
}  // namespace edmc::testing
