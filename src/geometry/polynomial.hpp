#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "arithmetic/rational.hpp"
#include "model/context.hpp"

namespace edmc {

/// Thrown where polynomials would take too much memory or time to build.
struct TooLarge : std::length_error {
  using std::length_error::length_error;
};

/// Polynomials over the rationals in some named unknowns: FLINT's fmpq_mpoly, with a cap on what is built.
class PolynomialRing {
 public:
  /// Each result takes its size, in machine words, from `allowance`, which has to outlive the ring.
  PolynomialRing(std::vector<std::string> names, std::size_t& allowance, const Context& context);
  ~PolynomialRing();

 private:
  friend class Polynomial;
  struct State;
  std::unique_ptr<State> state_;
};

/// An immutable member of a ring, which has to outlive it. Arithmetic throws TooLarge and Stopped.
class Polynomial {
 public:
  Polynomial(const PolynomialRing& ring, const Rational& constant);
  [[nodiscard]] static Polynomial unknown(const PolynomialRing& ring, std::size_t number);

  Polynomial operator+(const Polynomial& other) const;
  Polynomial operator-(const Polynomial& other) const;
  Polynomial operator*(const Polynomial& other) const;
  /// Throws std::domain_error unless the division is exact.
  Polynomial operator/(const Polynomial& other) const;

  [[nodiscard]] std::optional<Rational> constant() const;
  /// The sign of the leading coefficient.
  [[nodiscard]] int sign() const;
  /// In SMT-LIB, the multiple whose coefficients are coprime integers, the leading one positive.
  [[nodiscard]] std::string primitive_text() const;

 private:
  struct Terms;
  explicit Polynomial(PolynomialRing::State& ring);
  Polynomial& charged();
  void check_product(const Polynomial& other) const;

  std::shared_ptr<Terms> terms_;
};

/// A rational as an SMT-LIB term.
[[nodiscard]] std::string smt_text(const Rational& value);

}  // namespace edmc
