// What a case knows: linear relations between the points, and the equations of the bars, which are linear in the
// products of the points that are left free.
#include "check/relation_case.hpp"

#include <algorithm>

#include "check/rejection.hpp"

namespace edmc::check {
namespace {

// Re(c z_p conj(z_q)) = Re(c) Re(z_p conj(z_q)) - Im(c) Im(z_p conj(z_q)). Swapping p and q conjugates the product.
Quadratic expand_product(const PointSum& u, const PointSum& v) {
  Quadratic product;
  for (const auto& [p, x] : u) {
    for (const auto& [q, y] : v) {
      const ComplexSurd c = x * y.conjugate();
      const std::uint32_t real_part = 1 + 2 * (std::max(p, q) * RelationProof::most_points + std::min(p, q));
      add_term(product, real_part, c.real);
      if (p != q) add_term(product, real_part + 1, p < q ? -c.imaginary : c.imaginary);
    }
  }
  return product;
}

}  // namespace

PointSum difference(Index a, Index b) { return plus<ComplexSurd>({{a, 1}}, -1, {{b, 1}}); }

std::optional<Surd> value_of(const Quadratic& quadratic) {
  if (quadratic.empty()) return Surd();
  const auto& [last, coefficient] = *quadratic.rbegin();
  return last == constant_term ? std::optional(coefficient) : std::nullopt;
}

RelationCase::RelationCase(const Core& core) : core_(&core) { relations_.add({{0, 1}}); }

const Echelon<Surd>& RelationCase::equations() const {
  if (equations_) return *equations_;
  Echelon<Surd> equations;
  for (const Bar& bar : core_->bars) {
    if (!bar.squared.is_exact()) continue;
    const PointSum side = simplify(difference(bar.a, bar.b));
    Quadratic equation = expand_product(side, side);
    add_term(equation, constant_term, -bar.squared.lower);
    equations.add(std::move(equation));
  }
  return equations_.emplace(std::move(equations));
}

Quadratic RelationCase::inner_product(const PointSum& u, const PointSum& v) const {
  return equations().reduce(expand_product(simplify(u), simplify(v)));
}

bool RelationCase::clashes() const { return equations().reduce({{constant_term, 1}}).empty(); }

RelationCase RelationCase::where_zero(const std::vector<PointSum>& vectors, const Tower& field) const {
  RelationCase narrower(*core_);
  narrower.field_ = field;
  narrower.relations_ = relations_;
  bool is_new = false;  // This bounds the depth of the tree by the number of points.
  for (const PointSum& vector : vectors) is_new |= narrower.relations_.add(vector);
  require(is_new, "a case of the proof adds no relation");
  return narrower;
}

PointSum RelationCase::read(const relation::Sum& sum, const Tower& field) const {
  require(sum.size() <= core_->points, "a vector has more terms than there are points");
  PointSum vector;
  for (const relation::Term& term : sum) {
    require(term.point < core_->points, "a point of the proof is out of range");
    require(core_->dimension == 2 || term.imaginary.empty(), "a coefficient is complex outside the plane");
    add_term(vector, term.point, {field.number(term.real), field.number(term.imaginary)});
  }
  return vector;
}

PointSum RelationCase::read(Pair pair) const {
  require(pair.a < core_->points && pair.b < core_->points && pair.a != pair.b,
          "a pair of the proof is not two points of the core");
  return difference(pair.a, pair.b);
}

}  // namespace edmc::check
