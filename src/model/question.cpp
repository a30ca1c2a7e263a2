#include "model/question.hpp"

#include <algorithm>
#include <limits>

#include "model/number_parts.hpp"
#include "model/parallel.hpp"

namespace edmc {
namespace {

/// How some values are written, and the largest of them.
struct Notation {
  Number largest;
  int finest_place = std::numeric_limits<int>::max(), most_digits = 0;
  bool is_rounded = false;

  void add(const Number& value) {
    const bool is_zero = NumberParts::is_zero(value);
    const int first = is_zero ? 0 : NumberParts::first_place(value), last = NumberParts::last_place(value);
    if (!is_zero && first >= largest_place_ && is_larger(value)) largest = value, largest_place_ = first;
    const NumberParts::Form form = NumberParts::form(value);
    if (form == NumberParts::Form::fraction) return;
    const int shown = is_zero ? 0 : first - last + 1;
    finest_place = std::min(finest_place, last), most_digits = std::max(most_digits, shown);
    is_rounded = is_rounded || (form == NumberParts::Form::decimal && shown > 2);
  }

  static Notation joined(Notation one, const Notation& other) {
    one.largest = std::max(one.largest, other.largest), one.is_rounded = one.is_rounded || other.is_rounded;
    one.finest_place = std::min(one.finest_place, other.finest_place);
    one.most_digits = std::max(one.most_digits, other.most_digits);
    return one;
  }

 private:
  [[nodiscard]] bool is_larger(const Number& value) const {
    const bool are_aligned = NumberParts::is_short(value) && NumberParts::is_short(largest) &&
                             NumberParts::last_place(value) == NumberParts::last_place(largest);
    return are_aligned ? NumberParts::digits(value) > NumberParts::digits(largest) : value > largest;
  }

  int largest_place_ = std::numeric_limits<int>::min();
};

Notation notation_of(const Problem& problem, const Context* threads) {
  const auto part = [&](std::size_t begin, std::size_t end) {
    Notation notation;
    for (std::size_t k = begin; k < end; ++k) notation.add(problem.distances[k].value);
    for (std::size_t k = begin; k < std::min(end, problem.upper.size()); ++k) notation.add(problem.upper[k]);
    return notation;
  };
  return fold_blocks(threads, problem.distances.size(), part, Notation::joined);
}

Tolerance tolerance_of(const Notation& notation, double float_precision) {
  const Rational floor = to_rational(notation.largest) * Rational::power_of_ten(-9);
  if (float_precision > 0) return {floor, Rational::from_double(float_precision)};
  if (!notation.is_rounded) return {};
  // From the eleventh digit on, a unit is below the floor.
  return {std::max(Rational::power_of_ten(notation.finest_place), floor), 0,
          notation.most_digits > 10 ? 0 : notation.most_digits};
}

}  // namespace

Rational Tolerance::of(const Number& value) const {
  Rational largest = absolute;
  if (!relative.is_zero()) largest = std::max(largest, relative * to_rational(value));
  if (digits > 0 && !NumberParts::is_zero(value)) {
    largest = std::max(largest, Rational::power_of_ten(NumberParts::first_place(value) - digits + 1));
  }
  return largest;
}

Rounding rounding_of(const Problem& problem, const Context* threads) {
  const Notation notation = notation_of(problem, threads);
  const Tolerance tolerance = tolerance_of(notation, problem.float_precision);
  return {tolerance, tolerance.of(notation.largest).to_double()};
}

double largest_tolerance(const Problem& problem, const Tolerance& tolerance) {
  if (tolerance.relative.is_zero() && tolerance.digits == 0) return tolerance.absolute.to_double();
  return tolerance.of(notation_of(problem, nullptr).largest).to_double();
}

}  // namespace edmc
