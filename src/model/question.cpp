#include "model/question.hpp"

#include <algorithm>
#include <limits>

#include "model/number_parts.hpp"

namespace edmc {
namespace {

template <class Visit>
void for_each_value(const Problem& problem, Visit visit) {
  for (const Distance& distance : problem.distances) visit(distance.value);
  for (const Number& upper : problem.upper) visit(upper);
}

Number largest_value(const Problem& problem) {
  Number largest;
  int largest_place = std::numeric_limits<int>::min();
  for_each_value(problem, [&](const Number& value) {
    if (NumberParts::is_zero(value) || NumberParts::first_place(value) < largest_place || value <= largest) return;
    largest = value, largest_place = NumberParts::first_place(value);
  });
  return largest;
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

Tolerance rounding_of(const Problem& problem) {
  const auto floor = [&] { return to_rational(largest_value(problem)) * Rational::power_of_ten(-9); };
  if (problem.float_precision > 0) return {floor(), Rational::from_double(problem.float_precision)};

  bool rounded = false;
  int finest_place = std::numeric_limits<int>::max(), most_digits = 0;
  for_each_value(problem, [&](const Number& value) {
    const NumberParts::Form form = NumberParts::form(value);
    if (form == NumberParts::Form::fraction) return;
    const int last = NumberParts::last_place(value);
    const int shown = NumberParts::is_zero(value) ? 0 : NumberParts::first_place(value) - last + 1;
    finest_place = std::min(finest_place, last), most_digits = std::max(most_digits, shown);
    rounded = rounded || (form == NumberParts::Form::decimal && shown > 2);
  });
  if (!rounded) return {};
  // From the eleventh digit on, a unit is below the floor.
  return {std::max(Rational::power_of_ten(finest_place), floor()), 0, most_digits > 10 ? 0 : most_digits};
}

double largest_tolerance(const Problem& problem, const Tolerance& tolerance) {
  if (tolerance.relative.is_zero() && tolerance.digits == 0) return tolerance.absolute.to_double();
  return tolerance.of(largest_value(problem)).to_double();
}

}  // namespace edmc
