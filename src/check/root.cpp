// The equations are quadratic: f(x + e) = f(x) + J e + Q(e), with |Q(e)| <= K |e|^2. Let s be the smallest singular
// value of J, which has independent rows. If 4 K |f(x)| <= s^2, then e -> -J^+ (f(x) + Q(e)) maps the ball of radius
// 2 |f(x)| / s into itself, and Brouwer's fixed point is a root.
#include "arithmetic/linear_system.hpp"
#include "check/distinctness.hpp"
#include "check/positions.hpp"
#include "check/rejection.hpp"
#include "check/singular_value.hpp"

namespace edmc::check {
namespace {

class RootPositions final : public Positions {
 public:
  RootPositions(const Root& root, std::size_t points, const Context& context) : root_(root), context_(context) {
    require(root.axes >= 1 && std::abs(std::int64_t{root.scale}) <= 2000, "a root has a bad dimension or scale");
    require(root.combinations.size() <= points, "a root has more combinations than points");
    free_ = points - root.combinations.size();
    require(root.centre.size() == free_ * axes(), "a root does not have one row for each free point");
    for (const double value : root.centre) require(std::isfinite(value), "a coordinate is not finite");
    for (Index slot = 0; slot < free_; ++slot) points_.push_back({{slot, 1}});
    for (const Combination& combination : root.combinations) points_.push_back(weights_of(combination));
    squared_unit_ = Rational::power_of_two(2 * root.scale);
    for (const Brace& equation : root.equations) {
      context.check();
      require(equation.a < points && equation.b < points, "an equation names a point outside its piece");
      known_.add(squared_length_form(side(equation.a, equation.b)), equation.squared);
    }
    if (!root.equations.empty()) prove_root();
  }

  [[nodiscard]] std::size_t axes() const final { return static_cast<std::size_t>(root_.axes); }

  [[nodiscard]] bool satisfy(Index a, Index b, const Range& squared) const override {
    const LinearForm weights = side(a, b);
    if (const auto implied = known_.value_of(squared_length_form(weights))) return squared.contains(*implied);
    Interval sum;
    for (std::size_t axis = 0; axis < axes(); ++axis) sum += square(coordinate(weights, axis, radius_));
    return (squared.lower.sign() <= 0 || (squared.lower / squared_unit_).enclosure().upper <= sum.lower) &&
           sum.upper <= (squared.upper / squared_unit_).enclosure().lower;
  }

  [[nodiscard]] bool all_distinct() const override {
    std::vector<Interval> boxes;
    for (const LinearForm& point : points_) {
      for (std::size_t axis = 0; axis < axes(); ++axis) boxes.push_back(coordinate(point, axis, radius_));
    }
    const auto apart = [](Interval x, Interval y) { return (x - y).excludes_zero(); };
    return boxes_are_apart(points_.size(), axes(), boxes, apart, context_);
  }

 private:
  [[nodiscard]] LinearForm weights_of(const Combination& combination) const {
    require(combination.of.size() == combination.weights.size(), "a combination lacks weights");
    LinearForm form;
    Rational total;
    for (std::size_t k = 0; k < combination.of.size(); ++k) {
      require(combination.of[k] < free_, "a combination names a point that is not free");
      add_multiple(form, combination.weights[k], points_[combination.of[k]]);
      total += combination.weights[k];
    }
    require(total == 1, "the weights of a combination do not sum to 1");
    return form;
  }

  [[nodiscard]] LinearForm side(Index a, Index b) const {
    LinearForm weights = points_[a];
    add_multiple(weights, -1, points_[b]);
    return weights;
  }

  [[nodiscard]] Interval coordinate(const LinearForm& weights, std::size_t axis, double radius) const {
    Interval sum;
    for (const auto& [slot, weight] : weights) {
      sum += weight.enclosure() * (root_.centre[slot * axes() + axis] + Interval(-radius, radius));
    }
    return sum;
  }

  void prove_root() {
    // With the weights of the equations as the rows of C, |Q(e)| <= |C e|^2, and |C|^2 <= largest row * column sum.
    std::vector<IntervalRow> jacobian;
    std::vector<Interval> sums(free_ + root_.equations.size());
    Interval squared_residual;
    for (const Brace& equation : root_.equations) {
      const LinearForm weights = side(equation.a, equation.b);
      for (const auto& [slot, weight] : weights) {
        sums[slot] += abs(weight).enclosure(), sums[free_ + jacobian.size()] += abs(weight).enclosure();
      }
      IntervalRow& row = jacobian.emplace_back();
      Interval residual = -(equation.squared / squared_unit_).enclosure();
      for (std::size_t axis = 0; axis < axes(); ++axis) {
        const Interval value = coordinate(weights, axis, 0);
        residual += square(value);
        for (const auto& [slot, weight] : weights)
          row.push_back({slot * axes() + axis, 2.0 * value * weight.enclosure()});
      }
      squared_residual += square(residual);
    }
    double column_sum = 0, row_sum = 0;
    for (std::size_t k = 0; k < sums.size(); ++k) {
      require(std::isfinite(sums[k].upper), "the weights of a combination are too large");
      double& largest = k < free_ ? column_sum : row_sum;
      largest = std::max(largest, sums[k].upper);
    }
    const double squared_singular = smallest_squared_singular_value(jacobian, root_.centre.size(), context_);
    const Interval residual = sqrt(squared_residual);
    require((4.0 * residual * column_sum * row_sum).upper < squared_singular, "no root is proved near the centre");
    radius_ = (2.0 * residual / sqrt(Interval(squared_singular))).upper;
  }

  const Root& root_;
  const Context& context_;
  std::size_t free_ = 0;
  std::vector<LinearForm> points_;  // Each point in terms of the free ones.
  LinearSystem known_;              // The equations, over the squared distances between free points.
  Rational squared_unit_;
  double radius_ = 0;
};

}  // namespace

std::unique_ptr<Positions> positions_of(const Root& root, std::size_t points, const Context& context) {
  return std::make_unique<RootPositions>(root, points, context);
}

}  // namespace edmc::check
