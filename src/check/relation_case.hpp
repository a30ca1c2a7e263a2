#pragma once

#include <optional>
#include <vector>

#include "arithmetic/echelon.hpp"
#include "arithmetic/surd.hpp"
#include "model/core.hpp"
#include "model/distinct_proof.hpp"

namespace edmc::check {

/// A combination of the positions z_p of points. Its coefficients are real, unless the space is the complex plane.
using PointSum = Sparse<ComplexSurd>;

/// A real combination of the number 1, and of the real and imaginary parts of the products z_p conj(z_q). The real
/// part is the inner product; real coefficients never give rise to an imaginary part.
using Quadratic = Sparse<Surd>;
constexpr std::uint32_t constant_term = 0;

[[nodiscard]] PointSum difference(Index a, Index b);

/// The solutions of a core that have point 0 at the origin and satisfy some linear relations.
class RelationCase {
 public:
  /// The core has at most RelationProof::most_points, and has to outlive the case.
  explicit RelationCase(const Core& core);

  /// The cases that cover this one by the step, none with the same relations. Throws Rejection if the step does not
  /// apply, and std::domain_error if its numbers are beyond the limits.
  [[nodiscard]] std::vector<RelationCase> split(const relation::Step& step) const;

  [[nodiscard]] const Core& core() const { return *core_; }
  [[nodiscard]] const Tower& field() const { return field_; }
  /// The same vector, in terms of the points that the relations leave free.
  [[nodiscard]] PointSum simplify(const PointSum& vector) const { return relations_.reduce(vector); }
  /// Re(u conj(v)), simplified by the relations and the exact bars.
  [[nodiscard]] Quadratic inner_product(const PointSum& u, const PointSum& v) const;
  /// Whether the equations of the exact bars imply 1 = 0.
  [[nodiscard]] bool clashes() const;

 private:
  using Cases = std::vector<RelationCase>;
  [[nodiscard]] Cases cases(const relation::Coincidence& step) const;
  [[nodiscard]] Cases cases(const relation::Clash& step) const;
  [[nodiscard]] Cases cases(const relation::Perpendicular& step) const;
  [[nodiscard]] Cases cases(const relation::Squares& step) const;

  [[nodiscard]] RelationCase where_zero(const std::vector<PointSum>& vectors, const Tower& field) const;
  [[nodiscard]] PointSum read(const relation::Sum& sum, const Tower& field) const;
  [[nodiscard]] PointSum read(Pair pair) const;
  [[nodiscard]] const Echelon<Surd>& equations() const;

  const Core* core_;
  Tower field_;
  Echelon<ComplexSurd> relations_;
  mutable std::optional<Echelon<Surd>> equations_;  // Of the exact bars, built at the first use.
};

/// The value of a quadratic that is constant.
[[nodiscard]] std::optional<Surd> value_of(const Quadratic& quadratic);

}  // namespace edmc::check
