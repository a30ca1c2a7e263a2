#include "geometry/affine_identity.hpp"

#include <algorithm>
#include <bit>

#include "arithmetic/flint.hpp"

namespace edmc {
namespace {

constexpr std::size_t wide_bits = 126;

}  // namespace

IdentitySide::IdentitySide(Row values) : integers_(std::move(values)) {
  Rational denominator = 1;
  for (const Rational& value : integers_) fmpz_lcm(whole(denominator), whole(denominator), fmpq_denref(raw(value)));
  integers_.emplace_back(1);
  for (std::size_t k = 0; k < integers_.size(); ++k) {
    integers_[k] *= denominator;
    std::size_t& bits = k + 2 == integers_.size() ? last_bits_ : bits_;
    bits = std::max<std::size_t>(bits, fmpz_bits(whole(integers_[k])));
  }
  if (std::max(bits_, last_bits_) > wide_bits) return;
  for (const Rational& value : integers_) {
    ulong high = 0, low = 0;
    fmpz_get_signed_uiui(&high, &low, whole(value));
    wide_.push_back(Wide{static_cast<slong>(high)} * (Wide{1} << 64) + low);
  }
}

IdentitySide IdentitySide::viewer(Row to_base) {
  to_base.emplace_back(1);
  return IdentitySide(std::move(to_base));
}

// Base point k has the row (..., 1, 0, ...), with the 1 in column k - 1, so the weights come by back substitution.
IdentitySide IdentitySide::member(const Body& body, const Row& row, std::span<const Rational> to_base) {
  Row weights{1};
  weights.insert(weights.end(), row.begin(), row.end());
  weights.resize(to_base.size());
  Rational constant;
  for (std::size_t k = weights.size(); k-- > 0;) {
    const Row& corner = body.row(body.base()[k]);
    for (std::size_t j = 1; j < k; ++j) weights[j] -= weights[k] * corner[j - 1];
    if (k > 0) weights[0] -= weights[k];
    constant -= weights[k] * to_base[k];
  }
  weights.push_back(std::move(constant));
  return IdentitySide(std::move(weights));
}

bool identity_holds(const IdentitySide& viewer, const IdentitySide& member, const Rational& squared) {
  const std::size_t terms = viewer.integers_.size() - 1;
  const fmpz numerator = *whole(squared);
  const std::size_t product_bits = std::max(viewer.bits_ + member.bits_, viewer.last_bits_ + member.last_bits_);
  if (squared.is_integer() && !COEFF_IS_MPZ(numerator) && product_bits + std::bit_width(terms) <= wide_bits) {
    IdentitySide::Wide sum = 0, expected = 0;
    for (std::size_t k = 0; k < terms; ++k) sum += viewer.wide_[k] * member.wide_[k];
    return !__builtin_mul_overflow(viewer.wide_[terms] * member.wide_[terms], numerator, &expected) && sum == expected;
  }
  Rational sum, expected;
  for (std::size_t k = 0; k < terms; ++k)
    fmpz_addmul(whole(sum), whole(viewer.integers_[k]), whole(member.integers_[k]));
  fmpz_mul(whole(sum), whole(sum), fmpq_denref(raw(squared)));
  fmpz_mul(whole(expected), whole(viewer.integers_[terms]), whole(squared));
  fmpz_mul(whole(expected), whole(expected), whole(member.integers_[terms]));
  return sum == expected;
}

}  // namespace edmc
