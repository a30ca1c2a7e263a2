#pragma once

#include <cstddef>
#include <cstdlib>
#include <span>

#include "arithmetic/rational.hpp"
// FLINT last.
#include "arithmetic/flint.hpp"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_vec.h>

namespace edmc {

/// A polynomial in one unknown with rational coefficients.
class Univariate {
 public:
  Univariate() { fmpq_poly_init(value_); }
  /// From the constant up.
  explicit Univariate(std::span<const Rational> coefficients) : Univariate() {
    for (auto k = std::ssize(coefficients); k-- > 0;) fmpq_poly_set_coeff_fmpq(value_, k, raw(coefficients[k]));
  }
  /// coefficient * t^power.
  Univariate(const Rational& coefficient, long power) : Univariate() {
    fmpq_poly_set_coeff_fmpq(value_, power, raw(coefficient));
  }
  Univariate(const Univariate& other) : Univariate() { fmpq_poly_set(value_, other.value_); }
  Univariate(Univariate&& other) noexcept : Univariate() { fmpq_poly_swap(value_, other.value_); }
  Univariate& operator=(Univariate other) { return fmpq_poly_swap(value_, other.value_), *this; }
  ~Univariate() { fmpq_poly_clear(value_); }

  /// -1 for the zero polynomial.
  [[nodiscard]] long degree() const { return fmpq_poly_degree(value_); }
  [[nodiscard]] Rational coefficient(long power) const {
    Rational result;
    fmpq_poly_get_coeff_fmpq(raw(result), value_, power);
    return result;
  }
  /// Of all coefficients together, at most.
  [[nodiscard]] std::size_t bits() const {
    return value_->length * (std::abs(_fmpz_vec_max_bits(value_->coeffs, value_->length)) + fmpz_bits(value_->den));
  }
  /// The greatest common divisor of the coefficients.
  [[nodiscard]] Rational content() const {
    Rational result;
    fmpq_poly_content(raw(result), value_);
    return result;
  }
  [[nodiscard]] Univariate derivative() const {
    Univariate result;
    fmpq_poly_derivative(result.value_, value_);
    return result;
  }
  [[nodiscard]] Rational operator()(const Rational& at) const {
    Rational result;
    fmpq_poly_evaluate_fmpq(raw(result), value_, raw(at));
    return result;
  }

  friend Univariate operator+(const Univariate& a, const Univariate& b) { return apply(fmpq_poly_add, a, b); }
  friend Univariate operator-(const Univariate& a, const Univariate& b) { return apply(fmpq_poly_sub, a, b); }
  friend Univariate operator*(const Univariate& a, const Univariate& b) { return apply(fmpq_poly_mul, a, b); }
  /// The remainder; a itself if b is zero.
  friend Univariate operator%(const Univariate& a, const Univariate& b) {
    return b.degree() < 0 ? a : apply(fmpq_poly_rem, a, b);
  }

 private:
  static Univariate apply(auto operation, const Univariate& a, const Univariate& b) {
    Univariate result;
    operation(result.value_, a.value_, b.value_);
    return result;
  }

  fmpq_poly_t value_;
};

}  // namespace edmc
