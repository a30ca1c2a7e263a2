#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "arithmetic/rational.hpp"

namespace edmc {

/// An exact real number built from rationals by square roots: a rational, or a + b sqrt(r) with a, b and r from lower
/// floors of a Tower. The operands of an operation have to come from one tower. Throws std::domain_error on division
/// by zero, and on a rational of more than `most_bits`.
class Surd {
 public:
  static constexpr std::size_t most_bits = 8192;

  Surd() = default;
  Surd(Rational value);
  Surd(int value) : rational_(value) {}

  friend Surd operator+(const Surd& x, const Surd& y);
  friend Surd operator-(const Surd& x);
  friend Surd operator-(const Surd& x, const Surd& y) { return x + -y; }
  friend Surd operator*(const Surd& x, const Surd& y);
  friend Surd operator/(const Surd& x, const Surd& y) { return x * inverse(y); }
  friend Surd inverse(const Surd& x);
  friend bool operator==(const Surd& x, const Surd& y);

  [[nodiscard]] bool is_zero() const { return !parts_ && rational_.is_zero(); }
  [[nodiscard]] int sign() const;
  /// For heuristics only: there is no bound on its error.
  [[nodiscard]] double estimate() const;
  /// Entry k multiplies the product of the roots whose bits are set in k, the first root being the lowest bit.
  [[nodiscard]] std::vector<Rational> coefficients() const;

 private:
  friend class Tower;
  struct Root;
  struct Parts;

  Surd(Surd a, Surd b, const std::shared_ptr<const Root>& root);
  [[nodiscard]] std::size_t floor() const;

  Rational rational_;
  std::shared_ptr<const Parts> parts_;  // Null for a rational.
};

Surd inverse(const Surd& x);

/// The field Q(sqrt(r1), ..., sqrt(rk)), where each r is positive, and lies in the field before it but is no square
/// there. A copy may grow apart from its original; they share the numbers from before.
class Tower {
 public:
  static constexpr std::size_t most_roots = 6;

  /// The root that is not negative, if the field has it.
  [[nodiscard]] std::optional<Surd> find_root(const Surd& x) const;
  /// The same, adding it to the field if need be. Throws std::domain_error if x < 0 or the tower is full.
  Surd root(const Surd& x);
  /// The inverse of Surd::coefficients. Throws std::domain_error if the list is too long for the field.
  [[nodiscard]] Surd number(std::span<const Rational> coefficients) const;

 private:
  [[nodiscard]] std::optional<Surd> some_root(const Surd& x, std::size_t floor) const;

  std::vector<std::shared_ptr<const Surd::Root>> roots_;
};

/// One product of surds may take thousands of long multiplications. So the arithmetic itself reports its effort, in
/// nominal nanoseconds, to the newest meter of its thread, whose function may throw to end it.
class SurdMeter {
 public:
  explicit SurdMeter(std::function<void(std::size_t)> spend);
  ~SurdMeter();
  SurdMeter(const SurdMeter&) = delete;
  SurdMeter& operator=(const SurdMeter&) = delete;

  static void charge(std::size_t effort);

 private:
  std::function<void(std::size_t)> spend_;
  std::size_t unreported_ = 0;
  SurdMeter* outer_;
};

struct ComplexSurd {
  Surd real, imaginary;

  ComplexSurd() = default;
  ComplexSurd(Surd x, Surd y = {}) : real(std::move(x)), imaginary(std::move(y)) {}
  ComplexSurd(int x) : real(x) {}

  [[nodiscard]] bool is_zero() const { return real.is_zero() && imaginary.is_zero(); }
  [[nodiscard]] ComplexSurd conjugate() const { return {real, -imaginary}; }
  [[nodiscard]] Surd squared_modulus() const { return real * real + imaginary * imaginary; }

  friend ComplexSurd operator+(const ComplexSurd& x, const ComplexSurd& y) {
    return {x.real + y.real, x.imaginary + y.imaginary};
  }
  friend ComplexSurd operator-(const ComplexSurd& x) { return {-x.real, -x.imaginary}; }
  friend ComplexSurd operator*(const ComplexSurd& x, const ComplexSurd& y) {
    return {x.real * y.real - x.imaginary * y.imaginary, x.real * y.imaginary + x.imaginary * y.real};
  }
  friend ComplexSurd inverse(const ComplexSurd& x) { return x.conjugate() * inverse(x.squared_modulus()); }
  friend bool operator==(const ComplexSurd&, const ComplexSurd&) = default;
};

}  // namespace edmc
