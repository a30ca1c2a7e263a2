// Polynomials that agree modulo P agree at any root t of P, so equations are checked by division. A sign is read off
// the whole interval that holds t. Neither needs P to be irreducible.
#include "check/distinctness.hpp"
#include "check/positions.hpp"
#include "check/rejection.hpp"
// FLINT last.
#include "arithmetic/univariate.hpp"

namespace edmc::check {
namespace {

/// Keeps each single operation short, so that the time limit holds.
constexpr std::size_t most_bits = 1 << 21;

void require_modest(const Row& coefficients) {
  std::size_t bits = 0;
  for (const Rational& coefficient : coefficients) bits += coefficient.bits();
  require(bits * coefficients.size() <= most_bits, "a number field is too large");
}

class FieldPositions final : public Positions {
 public:
  FieldPositions(const FieldFrame& frame, std::size_t points, const Context& context)
      : context_(context), root_{frame.lower, frame.upper}, count_(points) {
    constexpr std::size_t most_coefficients = 257;
    require(frame.polynomial.size() <= most_coefficients, "the degree of a number field is above 256");
    require_modest(frame.polynomial);
    require(frame.polynomial.size() * (frame.lower.bits() + frame.upper.bits()) <= most_bits,
            "a number field is too large");
    modulus_ = Univariate(frame.polynomial);
    require(frame.coordinates.size() == points * frame.weights.size(), "a frame does not have one row for each point");
    require(frame.lower <= frame.upper && modulus_(frame.lower).sign() * modulus_(frame.upper).sign() <= 0,
            "the polynomial of a number field does not change sign");
    const auto element = [&](const Row& coefficients) {
      require(coefficients.size() < frame.polynomial.size(), "an element of a number field is not reduced");
      context.check();
      require_modest(coefficients);
      return Univariate(coefficients);
    };
    for (const Row& weight : frame.weights) {
      weights_.push_back(element(weight));
      require(values_of(weights_.back()).lower.sign() > 0, "a weight of a frame is not positive");
    }
    for (const Row& coordinate : frame.coordinates) coordinates_.push_back(element(coordinate));
  }

  [[nodiscard]] std::size_t axes() const override { return weights_.size(); }

  [[nodiscard]] bool satisfy(Index a, Index b, const Range& squared) const override {
    Univariate sum;
    for (std::size_t axis = 0; axis < axes(); ++axis) {
      const Univariate side = coordinates_[a * axes() + axis] - coordinates_[b * axes() + axis];
      sum = (sum + weights_[axis] * side * side) % modulus_;
    }
    const Range values = values_of(sum);
    return squared.lower <= values.lower && values.upper <= squared.upper;
  }

  [[nodiscard]] bool all_distinct() const override {
    std::vector<Range> boxes;
    for (const Univariate& coordinate : coordinates_) boxes.push_back(values_of(coordinate));
    const auto apart = [](const Range& x, const Range& y) { return x.upper < y.lower || y.upper < x.lower; };
    return boxes_are_apart(count_, axes(), boxes, apart, context_);
  }

 private:
  /// Horner's rule in rational intervals.
  [[nodiscard]] Range values_of(const Univariate& polynomial) const {
    Range values;
    for (long power = polynomial.degree(); power >= 0; --power) {
      context_.check();
      const auto [least, most] = std::minmax({values.lower * root_.lower, values.lower * root_.upper,
                                              values.upper * root_.lower, values.upper * root_.upper});
      values = {least + polynomial.coefficient(power), most + polynomial.coefficient(power)};
    }
    return values;
  }

  const Context& context_;
  Univariate modulus_;
  Range root_;
  std::size_t count_;
  std::vector<Univariate> weights_, coordinates_;
};

}  // namespace

std::unique_ptr<Positions> positions_of(const FieldFrame& frame, std::size_t points, const Context& context) {
  return std::make_unique<FieldPositions>(frame, points, context);
}

}  // namespace edmc::check
