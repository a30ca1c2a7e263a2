#include "reduce/irrelevant_bounds.hpp"

#include <algorithm>

namespace edmc {
namespace {

/// One less than the Ramsey number that ensures a clique of eta points: C(2t + eta - 2, 2t - 1).
std::optional<Rational> block_bound(std::size_t t, const Rational& base_size) {
  const Rational most = Rational::power_of_ten(300);
  Rational power = base_size;
  for (std::size_t k = 0; k < t && power <= most; ++k) power *= base_size;
  const Rational eta = base_size * t + (t - 1) * power + 1;
  Rational binomial = 1;
  for (std::size_t k = 1; k < 2 * t; ++k) {
    binomial = binomial * (eta - 1 + k) / k;
    if (binomial > most) return std::nullopt;
  }
  return binomial - 1;
}

}  // namespace

std::optional<Rational> kernel_bound(Rule rule, std::size_t parameter, int dimension) {
  const Rational base_size = dimension + 1;
  if (rule == Rule::block) return block_bound(parameter, base_size);
  const Rational side = rule == Rule::cover ? parameter : parameter + 1;
  return std::max(base_size * square(side), Rational(1));
}

}  // namespace edmc
