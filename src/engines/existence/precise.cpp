// Levenberg-Marquardt with the residual as its damping. That converges fast wherever the solutions form a manifold of
// the dimension that the Jacobian suggests, with dependent equations too, and linearly at a singular solution.
#include "engines/existence/precise.hpp"

#include <algorithm>
#include <cmath>

// FLINT last.
#include "arithmetic/flint.hpp"

namespace edmc {
namespace {

constexpr long beyond_any_precision = 1'000'000;

long zero_bits(const mpf_class& value) {
  long exponent = 0;
  return mpf_get_d_2exp(&exponent, value.get_mpf_t()) == 0 ? beyond_any_precision : -exponent;
}

std::size_t lower_half(std::size_t row, std::size_t column) { return row * (row + 1) / 2 + column; }

}  // namespace

Rational to_rational(const mpf_class& value) {
  const mpq_class exact(value);
  Rational result;
  fmpq_set_mpq(raw(result), exact.get_mpq_t());
  return result;
}

PreciseLayout::PreciseLayout(const Core& core, const Points& layout) : axes_(layout.dimension()) {
  std::ranges::copy_if(core.bars, std::back_inserter(bars_), &Range::is_exact, &Bar::squared);
  Rational longest;
  for (const Bar& bar : bars_) longest = std::max(longest, bar.squared.lower);
  if (!longest.is_zero()) squared_unit_ = longest;
  const double unit = std::sqrt(squared_unit_.to_double());
  for (const double value : layout.values()) coordinates_.emplace_back(std::isfinite(value / unit) ? value / unit : 0);
}

void PreciseLayout::set_precision(int bits) {
  precision_ = 2 * bits + 64;  // At a singular solution the residual is the square of the error.
  for (mpf_class& coordinate : coordinates_) coordinate.set_prec(precision_);
  targets_.clear();
  for (const Bar& bar : bars_) {
    mpq_class target;
    fmpq_get_mpq(target.get_mpq_t(), raw(bar.squared.lower / squared_unit_));
    targets_.emplace_back(target, precision_);
  }
}

mpf_class PreciseLayout::squared_distance(Index a, Index b) const {
  mpf_class sum = zero(), side = zero();
  for (std::size_t axis = 0; axis < axes_; ++axis)
    side = (*this)(a, axis) - (*this)(b, axis), side *= side, sum += side;
  return sum;
}

long PreciseLayout::descent_direction(Vector& gradient) const {
  for (mpf_class& entry : gradient) entry = 0;
  long bits = beyond_any_precision;
  mpf_class residual = zero(), pull = zero();
  for (std::size_t k = 0; k < bars_.size(); ++k) {
    const Index a = bars_[k].a, b = bars_[k].b;
    residual = (squared_distance(a, b) - targets_[k]) / 2;
    bits = std::min(bits, zero_bits(residual));
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      pull = residual * ((*this)(a, axis) - (*this)(b, axis));
      gradient[a * axes_ + axis] += pull, gradient[b * axes_ + axis] -= pull;
    }
  }
  return bits;
}

void PreciseLayout::factorize(long damping_bits, const Context& context) {
  const std::size_t count = coordinates_.size();
  mpf_class term(0, damping_bits + 96);
  factor_ = Vector(lower_half(count, 0), term);
  for (const auto& [a, b, squared] : bars_) {
    for (std::size_t i = 0; i < axes_; ++i) {
      for (std::size_t j = 0; j < axes_; ++j) {
        term = ((*this)(a, i) - (*this)(b, i)) * ((*this)(a, j) - (*this)(b, j));
        factor_[lower_half(std::max(a, b) * axes_ + i, std::min(a, b) * axes_ + j)] -= term;
        if (j > i) continue;
        for (const Index end : {a, b}) factor_[lower_half(end * axes_ + i, end * axes_ + j)] += term;
      }
    }
  }
  Vector scaled(count, term);  // The row at hand of L D.
  for (std::size_t i = 0; i < count; ++i) {
    context.check();
    term = 1, term >>= damping_bits, factor_[lower_half(i, i)] += term;
    for (std::size_t j = 0; j <= i; ++j) {
      scaled[j] = factor_[lower_half(i, j)];
      for (std::size_t k = 0; k < j; ++k) term = scaled[k] * factor_[lower_half(j, k)], scaled[j] -= term;
      if (j < i) factor_[lower_half(i, j)] = scaled[j] / factor_[lower_half(j, j)];
    }
    factor_[lower_half(i, i)] = sgn(scaled[i]) > 0 ? scaled[i] : mpf_class(1);  // GMP aborts on a division by zero.
  }
}

void PreciseLayout::solve(Vector& vector) const {
  mpf_class term(0, factor_[0].get_prec());
  for (std::size_t i = 0; i < vector.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) term = factor_[lower_half(i, j)] * vector[j], vector[i] -= term;
  }
  for (std::size_t i = vector.size(); i-- > 0;) {
    vector[i] /= factor_[lower_half(i, i)];
    for (std::size_t j = i + 1; j < vector.size(); ++j) term = factor_[lower_half(j, i)] * vector[j], vector[i] -= term;
  }
}

bool PreciseLayout::refine(int bits, Work& work, const Context& context) {
  constexpr std::size_t most_unknowns = 1500;
  constexpr int most_stalls = 12;
  const auto count = static_cast<Work>(coordinates_.size());
  if (coordinates_.size() > most_unknowns || count * count * count / 100 > work) return false;
  set_precision(bits);
  Vector step(coordinates_.size(), zero());
  long best = -beyond_any_precision;
  for (int stalls = 0; work > 0 && stalls < most_stalls && correct_bits_ < bits;) {
    context.check();
    const long residual_bits = descent_direction(step);
    if (residual_bits > static_cast<long>(precision_) - 32) return correct_bits_ = bits, true;
    if (residual_bits < 8) return false;
    // The old factor serves for as long as each step gains many bits.
    if (factor_.empty() || residual_bits < best + 16) {
      factorize(residual_bits, context);
      work -= count * count * (count + 30) * (residual_bits + 256) / 30'000;
    }
    stalls = residual_bits > best ? 0 : stalls + 1;
    best = std::max(best, residual_bits);
    solve(step);
    work -= count * count / 10 + static_cast<Work>(bars_.size() * precision_ / 300);
    long step_bits = residual_bits;
    for (std::size_t k = 0; k < step.size(); ++k)
      coordinates_[k] -= step[k], step_bits = std::min(step_bits, zero_bits(step[k]));
    correct_bits_ = stalls == most_stalls ? 0 : static_cast<int>(std::min<long>(step_bits - 6, bits));
  }
  return correct_bits_ > 40;
}

}  // namespace edmc
