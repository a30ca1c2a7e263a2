#pragma once

#include <span>
#include <vector>

#include "arithmetic/rational.hpp"
// FLINT last.
#include "arithmetic/flint.hpp"

#include <flint/fmpq_poly.h>

namespace edmc {

/// A polynomial in one unknown with rational coefficients.
class Polynomial {
 public:
  Polynomial() { fmpq_poly_init(value_); }
  /// From the constant up.
  explicit Polynomial(std::span<const Rational> coefficients) : Polynomial() {
    for (auto k = std::ssize(coefficients); k-- > 0;) fmpq_poly_set_coeff_fmpq(value_, k, raw(coefficients[k]));
  }
  Polynomial(const Polynomial& other) : Polynomial() { fmpq_poly_set(value_, other.value_); }
  Polynomial& operator=(Polynomial other) { return fmpq_poly_swap(value_, other.value_), *this; }
  ~Polynomial() { fmpq_poly_clear(value_); }

  /// -1 for the zero polynomial.
  [[nodiscard]] long degree() const { return fmpq_poly_degree(value_); }
  [[nodiscard]] Rational coefficient(long power) const {
    Rational result;
    fmpq_poly_get_coeff_fmpq(raw(result), value_, power);
    return result;
  }
  [[nodiscard]] Rational operator()(const Rational& at) const {
    Rational result;
    fmpq_poly_evaluate_fmpq(raw(result), value_, raw(at));
    return result;
  }

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_add, a, b); }
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_sub, a, b); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b) { return apply(fmpq_poly_mul, a, b); }
  /// The remainder; a itself if b is zero.
  friend Polynomial operator%(const Polynomial& a, const Polynomial& b) {
    return b.degree() < 0 ? a : apply(fmpq_poly_rem, a, b);
  }

 private:
  static Polynomial apply(auto operation, const Polynomial& a, const Polynomial& b) {
    Polynomial result;
    operation(result.value_, a.value_, b.value_);
    return result;
  }

  fmpq_poly_t value_;
};

}  // namespace edmc
