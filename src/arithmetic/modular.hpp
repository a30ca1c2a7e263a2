#pragma once

#include <cstdint>
#include <exception>

#include "arithmetic/rational.hpp"

namespace edmc {

/// Arithmetic modulo a prime of 62 bits, in Montgomery form. Residues that differ prove that the rationals do.
class PrimeField {
 public:
  using Residue = std::uint64_t;

  /// Thrown where the prime divides a denominator.
  struct BadPrime : std::exception {};

  /// Each `choice` gives another prime.
  explicit PrimeField(unsigned choice);

  /// Throws BadPrime.
  [[nodiscard]] Residue of(const Rational& value) const;

  [[nodiscard]] Residue add(Residue a, Residue b) const { return a + b >= prime_ ? a + b - prime_ : a + b; }
  [[nodiscard]] Residue subtract(Residue a, Residue b) const { return a >= b ? a - b : a + prime_ - b; }
  [[nodiscard]] Residue multiply(Residue a, Residue b) const {
    const __uint128_t product = static_cast<__uint128_t>(a) * b;
    const std::uint64_t multiple = static_cast<std::uint64_t>(product) * inverse_;
    return subtract(static_cast<Residue>(product >> 64),
                    static_cast<Residue>(static_cast<__uint128_t>(multiple) * prime_ >> 64));
  }

 private:
  std::uint64_t prime_, inverse_, radix_squared_;  // inverse_ * prime_ = 1 modulo the radix, 2^64.
};

}  // namespace edmc
