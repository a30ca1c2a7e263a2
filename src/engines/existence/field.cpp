#include "engines/existence/field.hpp"

#include <algorithm>

#include "arithmetic/hull.hpp"
#include "engines/proves.hpp"
// FLINT last.
#include "arithmetic/flint.hpp"

#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

namespace edmc {
namespace {

using Values = std::vector<mpf_class>;

/// The weights and coordinates of a frame. They are rational functions of the squared distances.
struct PreciseFrame {
  Values weights;
  std::vector<Values> columns;

  explicit PreciseFrame(const PreciseLayout& layout) {
    std::vector<Values> rest(layout.size(), Values(layout.axes(), layout.zero()));
    for (std::size_t point = 0; point < layout.size(); ++point) {
      for (std::size_t k = 0; k < layout.axes(); ++k) rest[point][k] = layout(point, k) - layout(0, k);
    }
    const auto dot = [&](const Values& x, const Values& y) {
      mpf_class sum = layout.zero();
      for (std::size_t k = 0; k < x.size(); ++k) sum += x[k] * y[k];
      return sum;
    };
    while (weights.size() < layout.axes()) {
      // The first point that will do, since near neighbours tend to have simple distances.
      const auto off = std::ranges::find_if(rest, [&](const Values& x) { return dot(x, x) > 1e-12; });
      if (off == rest.end()) break;
      const Values axis = *off;
      weights.push_back(dot(axis, axis));
      Values& column = columns.emplace_back();
      for (Values& x : rest) {
        column.emplace_back(dot(x, axis) / weights.back());
        for (std::size_t k = 0; k < x.size(); ++k) x[k] -= column.back() * axis[k];
      }
    }
  }
};

/// A number field Q(t), known by the digits of t, that grows to hold the values it is shown.
class Recognizer {
 public:
  Recognizer(const PreciseLayout& layout, Work& work, const Context& context)
      : bits_(layout.correct_bits() - 16), work_(work), context_(context), generator_(layout.zero()) {}

  /// The value as a polynomial in t.
  std::optional<Row> express(const mpf_class& value) {
    Values terms = powers(generator_, degree());
    terms.push_back(value);
    std::optional<Row> found = relation(terms);
    if (!found) return std::nullopt;
    const Rational divisor = -found->back();
    found->pop_back();
    for (Rational& coefficient : *found) coefficient /= divisor;
    return found;
  }

  /// All but finitely many multiples of the value, added to t, generate both.
  bool extend(const mpf_class& value) {
    constexpr std::size_t most_degree = 64;
    const mpf_class generator(generator_ + value * ++extensions_, generator_.get_prec());
    const std::size_t step = degree();
    for (std::size_t tried = 2 * step; tried <= most_degree && tried * tried * 2 < static_cast<std::size_t>(bits_);
         tried += step * (tried < 4 * step ? 1 : 2)) {
      if (std::optional<Row> found = relation(powers(generator, tried + 1))) {
        return generator_ = generator, polynomial_ = std::move(*found), true;
      }
    }
    return false;
  }

  [[nodiscard]] FieldFrame field() const {
    const Rational unit = Rational::power_of_two(-bits_ / 2), below = (to_rational(generator_) / unit).floor();
    return {polynomial_, (below - 1) * unit, (below + 2) * unit};
  }

 private:
  [[nodiscard]] std::size_t degree() const { return polynomial_.size() - 1; }

  static Values powers(const mpf_class& base, std::size_t count) {
    Values terms{mpf_class(1, base.get_prec())};
    while (terms.size() < count) terms.emplace_back(terms.back() * base);
    return terms;
  }

  /// Whole multiples of the terms, the last not 0, that sum to 0 and are too small to do so by chance.
  std::optional<Row> relation(const Values& terms) {
    context_.check();
    if (work_ <= 0) return std::nullopt;
    const auto count = static_cast<slong>(terms.size());
    work_ -= 20 + count * count * count * bits_ / 250;
    Rational largest = 1;
    for (const mpf_class& term : terms) largest = std::max(largest, abs(to_rational(term)).floor());
    const int bits = bits_ - static_cast<int>(largest.bits());
    fmpz_mat_t lattice;
    fmpz_mat_init(lattice, count, count + 1);
    for (slong k = 0; k < count; ++k) {
      const Rational scaled = (to_rational(terms[k]) * Rational::power_of_two(bits)).floor();
      fmpz_one(fmpz_mat_entry(lattice, k, k));
      fmpz_set(fmpz_mat_entry(lattice, k, count), whole(scaled));
    }
    fmpz_lll_t settings;
    fmpz_lll_context_init_default(settings);
    fmpz_lll(lattice, nullptr, settings);
    Row found(count);
    slong height = 0;
    for (slong k = 0; k < count; ++k) {
      fmpz_set(whole(found[k]), fmpz_mat_entry(lattice, 0, k));
      height = std::max(height, static_cast<slong>(fmpz_bits(whole(found[k]))));
    }
    fmpz_mat_clear(lattice);
    if (found.back().is_zero() || (height + 2) * count + 24 > bits) return std::nullopt;
    return found;
  }

  int bits_, extensions_ = 0;
  Work& work_;
  const Context& context_;
  mpf_class generator_;
  Row polynomial_{0, 1};
};

}  // namespace

std::optional<Piece> field_piece(const PreciseLayout& layout, Work& work, const Context& context) {
  const PreciseFrame frame(layout);
  Values values = frame.weights;
  for (std::size_t point = 0; point < layout.size(); ++point) {
    for (const Values& column : frame.columns) values.push_back(column[point]);
  }
  Recognizer recognizer(layout, work, context);
  std::vector<Row> elements;
  while (elements.size() < values.size()) {
    if (std::optional<Row> element = recognizer.express(values[elements.size()])) {
      elements.push_back(std::move(*element));
    } else if (recognizer.extend(values[elements.size()])) {
      elements.clear();
    } else {
      return std::nullopt;
    }
  }
  FieldFrame field = recognizer.field();
  const auto first_coordinate = elements.begin() + std::ssize(frame.weights);
  field.weights.assign(elements.begin(), first_coordinate);
  field.coordinates.assign(first_coordinate, elements.end());
  for (Row& weight : field.weights) {
    for (Rational& coefficient : weight) coefficient *= layout.squared_unit();
  }
  return whole_piece(layout.size(), std::move(field));
}

}  // namespace edmc
