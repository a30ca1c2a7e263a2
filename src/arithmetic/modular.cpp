#include "arithmetic/modular.hpp"

// FLINT last.
#include "arithmetic/flint.hpp"

#include <flint/ulong_extras.h>

namespace edmc {

PrimeField::PrimeField(unsigned choice) {
  constexpr std::uint64_t start = 0x2d413cccfe779921;
  static const std::uint64_t first = n_nextprime(start, 0);
  prime_ = inverse_ = choice == 0 ? first : n_nextprime(start + (std::uint64_t{choice} << 20), 0);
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
  if (denominator == 0) throw BadPrime();
  return multiply(numerator, multiply(n_invmod(denominator, prime_), radix_squared_));
}

}  // namespace edmc
