#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "arithmetic/rational.hpp"

namespace edmc {

/// Exact coordinates. A row may be shorter than the dimension: the rest is zero.
using Row = std::vector<Rational>;

/// The affine hull of some rows.
class Hull {
 public:
  /// Returns whether the row was outside.
  bool add(std::span<const Rational> row);
  [[nodiscard]] bool contains(std::span<const Rational> row) const;
  /// The size of a basis: the dimension plus one.
  [[nodiscard]] std::size_t size() const { return has_origin_ ? directions_.size() + 1 : 0; }

 private:
  [[nodiscard]] Row remainder(std::span<const Rational> row) const;

  bool has_origin_ = false;
  Row origin_;
  std::vector<Row> directions_;  // In echelon form: each ends in an entry that is not 0, where all later ones are 0.
};

}  // namespace edmc
