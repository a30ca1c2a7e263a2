// Points fit in R^d if and only if the Gram matrix of their sides is positive semidefinite, of rank at most d.
#include "arithmetic/hull.hpp"
#include "check/arguments.hpp"
#include "check/rejection.hpp"
#include "check/semidefinite.hpp"

namespace edmc::check {
namespace {

/// The inner product of the vectors sum x_u p_u and sum y_u p_u, whose weights sum to 0, is linear in the squared
/// distances. Gives its value at the middle of their ranges, and the most by which it can differ from that.
struct Product {
  Rational middle, radius;

  Product(const Core& core, const Row& x, const Row& y) {
    for (const auto& [a, b, squared] : core.bars) {
      const Rational coefficient = (x[a] * y[b] + x[b] * y[a]) / -4;
      middle += coefficient * (squared.upper + squared.lower);
      radius += abs(coefficient) * (squared.upper - squared.lower);
    }
  }
};

void refute_exact(const Core& core, const Context& context) {
  SymmetricMatrix gram(core.points);  // Twice that of the sides from point 0.
  for (const auto& [a, b, squared] : core.bars) {
    context.check();
    if (a != 0 && b != 0) {
      add_entry(gram, a, b, -squared.lower);
      continue;
    }
    for (Index other = 1; other < core.points; ++other) add_entry(gram, a + b, other, squared.lower);
    add_entry(gram, a + b, a + b, squared.lower);
  }
  const std::optional<std::size_t> rank = semidefinite_rank(std::move(gram), context);
  require(!rank || *rank > static_cast<std::size_t>(core.dimension), "the clique fits");
}

// Sides that are orthogonal at the middle of the ranges have the Gram matrix D + E, with D diagonal and |E| <= R entry
// by entry. If |D| - R is positive definite, no such matrix is singular: so its rank is above the dimension.
void refute_ranges(const Core& core, const Context& context) {
  require(core.points >= static_cast<Index>(core.dimension) + 2, "the clique is too small to need more dimensions");
  std::vector<Row> sides;
  Row squares;
  SymmetricMatrix margin(core.points - 1);
  for (Index i = 0; i + 1 < core.points; ++i) {
    Row side(core.points);
    side[0] = -1, side[i + 1] = 1;
    for (Index j = 0; j < i; ++j) {
      context.check();
      const Rational along = Product(core, side, sides[j]).middle / squares[j];
      for (Index u = 0; u < core.points; ++u) side[u] -= along * sides[j][u];
    }
    squares.push_back(Product(core, side, side).middle);
    require(!squares[i].is_zero(), "the clique may fit");
    sides.push_back(std::move(side));
    add_entry(margin, i, i, abs(squares[i]));
    for (Index j = 0; j <= i; ++j) add_entry(margin, i, j, -Product(core, sides[i], sides[j]).radius);
  }
  require(semidefinite_rank(std::move(margin), context) == sides.size(), "the clique may fit");
}

}  // namespace

void refute(const Core& core, const CliqueProof& /*proof*/, const Context& context) {
  for (const Bar& bar : core.bars) {
    if (core.distinct && bar.squared.upper.is_zero()) return;
  }
  const std::size_t points = core.points;
  require(points >= 2 && core.bars.size() == points * (points - 1) / 2, "the points of a clique lack a distance");
  core.is_exact() ? refute_exact(core, context) : refute_ranges(core, context);
}

}  // namespace edmc::check
