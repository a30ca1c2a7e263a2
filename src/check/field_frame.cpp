// Polynomials that agree modulo P agree at any root t of P, so equations are checked by division. A sign is read off
// the whole interval that holds t. Neither needs P to be irreducible.
#include "check/positions.hpp"
#include "check/rejection.hpp"
// FLINT last.
#include "arithmetic/polynomial.hpp"

namespace edmc::check {
namespace {

class FieldPositions final : public Positions {
 public:
  FieldPositions(const FieldFrame& frame, std::size_t points, const Context& context)
      : context_(context), modulus_(frame.polynomial), root_{frame.lower, frame.upper}, count_(points) {
    constexpr std::size_t most_coefficients = 257;
    require(frame.polynomial.size() <= most_coefficients, "the degree of a number field is above 256");
    require(frame.coordinates.size() == points * frame.weights.size(), "a frame does not have one row for each point");
    require(frame.lower <= frame.upper && modulus_(frame.lower).sign() * modulus_(frame.upper).sign() <= 0,
            "the polynomial of a number field does not change sign");
    const auto element = [&](const Row& coefficients) {
      require(coefficients.size() < frame.polynomial.size(), "an element of a number field is not reduced");
      return Polynomial(coefficients);
    };
    for (const Row& weight : frame.weights) {
      weights_.push_back(element(weight));
      require(values_of(weights_.back()).lower.sign() > 0, "a weight of a frame is not positive");
    }
    for (const Row& coordinate : frame.coordinates) coordinates_.push_back(element(coordinate));
  }

  [[nodiscard]] std::size_t axes() const override { return weights_.size(); }

  [[nodiscard]] bool satisfy(Index a, Index b, const Range& squared) const override {
    Polynomial sum;
    for (std::size_t axis = 0; axis < axes(); ++axis) {
      const Polynomial side = coordinates_[a * axes() + axis] - coordinates_[b * axes() + axis];
      sum = (sum + weights_[axis] * side * side) % modulus_;
    }
    const Range values = values_of(sum);
    return squared.lower <= values.lower && values.upper <= squared.upper;
  }

  [[nodiscard]] bool all_distinct() const override {
    std::vector<Range> boxes;
    for (const Polynomial& coordinate : coordinates_) boxes.push_back(values_of(coordinate));
    const auto overlap = [](const Range& x, const Range& y) { return x.lower <= y.upper && y.lower <= x.upper; };
    for (std::size_t a = 0; a < count_; ++a) {
      context_.check();
      for (std::size_t b = 0; b < a; ++b) {
        std::size_t axis = 0;
        while (axis < axes() && overlap(boxes[a * axes() + axis], boxes[b * axes() + axis])) ++axis;
        if (axis == axes()) return false;
      }
    }
    return true;
  }

 private:
  /// Horner's rule in rational intervals.
  [[nodiscard]] Range values_of(const Polynomial& polynomial) const {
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
  Polynomial modulus_;
  Range root_;
  std::size_t count_;
  std::vector<Polynomial> weights_, coordinates_;
};

}  // namespace

std::unique_ptr<Positions> positions_of(const FieldFrame& frame, std::size_t points, const Context& context) {
  return std::make_unique<FieldPositions>(frame, points, context);
}

}  // namespace edmc::check
