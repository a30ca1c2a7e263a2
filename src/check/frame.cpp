#include "check/frame.hpp"

#include <algorithm>

#include "check/distinctness.hpp"
#include "check/rejection.hpp"
// FLINT last.
#include "arithmetic/flint.hpp"

namespace edmc::check {
namespace {

mpz_class to_integer(const Rational& value) {
  mpz_class integer;
  fmpz_get_mpz(integer.get_mpz_t(), whole(value));
  return integer;
}

void include_denominator(Rational& multiple, const Rational& value) {
  if (!fmpz_divisible(whole(multiple), fmpq_denref(raw(value))))
    fmpz_lcm(whole(multiple), whole(multiple), fmpq_denref(raw(value)));
}

/// value * multiple, for a multiple of its denominator.
Rational cleared(const Rational& value, const Rational& multiple) {
  Rational product;
  fmpz_divexact(whole(product), whole(multiple), fmpq_denref(raw(value)));
  fmpz_mul(whole(product), whole(product), whole(value));
  return product;
}

}  // namespace

FramePositions::FramePositions(const Frame& frame, std::size_t points) : frame_(frame), points_(points) {
  require(frame.coordinates.size() == points * frame.rank(), "a frame does not have one row for each point");
  for (const Rational& weight : frame.weights) require(weight.sign() > 0, "a weight of a frame is not positive");
  clear_denominators();
}

void FramePositions::clear_denominators() {
  const std::size_t rank = frame_.rank();
  std::size_t total_bits = 0;
  for (const Rational& value : frame_.coordinates) total_bits += value.bits();
  const std::size_t most_bits = 256 + 4 * total_bits / std::max<std::size_t>(frame_.coordinates.size(), 1);
  Row scales(rank, 1), weights(rank);
  for (std::size_t k = 0; k < frame_.coordinates.size(); ++k) {
    include_denominator(scales[k % rank], frame_.coordinates[k]);
    if (scales[k % rank].bits() > most_bits) return;
  }
  Rational denominator = 1;
  for (std::size_t k = 0; k < rank; ++k) {
    weights[k] = frame_.weights[k] / square(scales[k]);
    include_denominator(denominator, weights[k]);
    if (denominator.bits() * rank > 64 * total_bits + 1'000'000) return;
  }
  for (const Rational& weight : weights) weights_.push_back(to_integer(cleared(weight, denominator)));
  Row integers;
  integers.reserve(frame_.coordinates.size());
  for (const Rational& value : frame_.coordinates) {
    integers.push_back(cleared(value, scales[integers.size() % rank]));
    if (integers.back().bits() > 2 * most_bits) return;
  }
  coordinates_ = IntegerArray(integers);
  denominator_ = to_integer(denominator);
}

Rational FramePositions::squared_distance(Index a, Index b) const {
  Rational sum;
  for (std::size_t k = 0; k < axes(); ++k) sum += frame_.weights[k] * square(row(a)[k] - row(b)[k]);
  return sum;
}

bool FramePositions::are_apart_by(Index a, Index b, const Rational& squared) const {
  if (denominator_ == 0) return squared_distance(a, b) == squared;
  thread_local mpz_class sum, side, term;
  sum = 0;
  for (std::size_t k = 0; k < axes(); ++k) {
    const auto from = coordinates_[a * axes() + k], to = coordinates_[b * axes() + k];
    mpz_sub(side.get_mpz_t(), &from, &to);
    term = side * side;
    mpz_addmul(sum.get_mpz_t(), weights_[k].get_mpz_t(), term.get_mpz_t());
  }
  if (!squared.is_integer()) sum *= to_integer(squared.denominator());
  if (const auto small = squared.small_integer()) {
    term = denominator_ * static_cast<long>(*small);
  } else {
    term = denominator_ * to_integer(squared);
  }
  return sum == term;
}

bool FramePositions::satisfy(Index a, Index b, const Range& squared) const {
  return squared.is_exact() ? are_apart_by(a, b, squared.lower) : squared.contains(squared_distance(a, b));
}

bool FramePositions::satisfy_edge(Index a, Index b, const Constraints& constraints, std::size_t edge) const {
  if (constraints.is_exact(edge)) return are_apart_by(a, b, constraints.exact_squared(edge));
  return satisfy(a, b, constraints.squared(edge));
}

bool FramePositions::all_distinct() const {
  return rows_differ(points_, [&](Index slot) { return row(slot); });
}

}  // namespace edmc::check
