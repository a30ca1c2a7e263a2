#pragma once

#include <span>
#include <vector>

#include "geometry/body.hpp"

// If w = sum l_u u over a base, with sum l_u = 1, then every point v has m(v, w) = sum l_u (m(v, u) - m(w, u)), where m
// is the squared distance. That is one inner product between a vector for v and a vector for w. With the denominators
// cleared once for each point, a distance is tested in a few machine products, and exactly.
namespace edmc {

class IdentitySide {
 public:
  IdentitySide() = default;
  /// For any point v, from its squared distances to the base of a body.
  [[nodiscard]] static IdentitySide viewer(Row to_base);
  /// For the member w of the body, from its row and its squared distances to the base.
  [[nodiscard]] static IdentitySide member(const Body& body, const Row& row, std::span<const Rational> to_base);

  /// Whether the identity gives m(v, w) = squared.
  friend bool identity_holds(const IdentitySide& viewer, const IdentitySide& member, const Rational& squared);

 private:
  __extension__ using Wide = __int128;

  explicit IdentitySide(Row values);

  Row integers_;            // The values times their common denominator, and last that denominator.
  std::vector<Wide> wide_;  // The same, if all fit.
  // Of the last value, which for a member is far the largest and for a viewer small, and of the largest of the others.
  std::size_t last_bits_ = 0, bits_ = 0;
};

}  // namespace edmc
