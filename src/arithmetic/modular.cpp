#include "arithmetic/modular.hpp"

#include <array>
#include <stdexcept>

// FLINT last.
#include "arithmetic/flint.hpp"

#include <flint/ulong_extras.h>

namespace edmc {

PrimeField::PrimeField(unsigned choice) {
  static const std::array<std::uint64_t, 3> primes{
      n_nextprime(0x2d413cccfe779921, 0), n_nextprime(0x376cf5d0b09954e7, 0), n_nextprime(0x23c6ef372fe94f82, 0)};
  prime_ = inverse_ = primes[choice % primes.size()];
  for (int step = 0; step < 5; ++step) inverse_ *= 2 - prime_ * inverse_;  // Newton's step doubles the correct bits.
  const __uint128_t radix = (static_cast<__uint128_t>(1) << 64) % prime_;
  radix_squared_ = static_cast<std::uint64_t>(radix * radix % prime_);
}

PrimeField::Residue PrimeField::of(const Rational& value) const {
  if (const auto small = value.small_integer(); small && *small >= 0) {
    return multiply(static_cast<Residue>(*small), radix_squared_);
  }
  const Residue numerator = multiply(fmpz_fdiv_ui(whole(value), prime_), radix_squared_);
  if (value.is_integer()) return numerator;
  const std::uint64_t denominator = fmpz_fdiv_ui(fmpq_denref(raw(value)), prime_);
  if (denominator == 0) throw std::domain_error("the prime divides a denominator");
  return multiply(numerator, multiply(n_invmod(denominator, prime_), radix_squared_));
}

}  // namespace edmc
