#include <cmath>

#include "check/distinctness.hpp"
#include "check/positions.hpp"
#include "check/rejection.hpp"

namespace edmc::check {
namespace {

class FloatPositions final : public Positions {
 public:
  FloatPositions(const Floats& floats, std::span<const Index> points, const Constraints& constraints)
      : coordinates_(floats.coordinates), axes_(floats.axes), count_(points.size()) {
    require(floats.axes >= 0 && coordinates_.size() == count_ * axes_,
            "coordinates do not have one row for each point");
    for (const double value : coordinates_) require(std::isfinite(value), "a coordinate is not finite");
    if (constraints.anchors().empty()) return;
    require(floats.axes == constraints.question().dimension, "coordinates have another dimension than the anchors");
    for (const Index point : points) anchored_.push_back(constraints.anchor_position(point));
  }

  [[nodiscard]] std::size_t axes() const override { return axes_; }

  void prefetch(Index slot) const override { __builtin_prefetch(row(slot).data()); }

  [[nodiscard]] bool satisfy(Index a, Index b, const Range& squared) const override {
    const Row from = exact_row(a), to = exact_row(b);
    Rational sum;
    for (std::size_t k = 0; k < axes_; ++k) sum += square(from[k] - to[k]);
    return squared.contains(sum);
  }

  [[nodiscard]] bool satisfy_edge(Index a, Index b, const Constraints& constraints, std::size_t edge) const override {
    if (!is_anchor(a) && !is_anchor(b)) {
      double sum = 0;
      for (std::size_t k = 0; k < axes_; ++k) sum += (row(a)[k] - row(b)[k]) * (row(a)[k] - row(b)[k]);
      // No term cancels another, so the root is off by less than (axes + 4) 2^-53 of itself, and by underflow.
      const double length = std::sqrt(sum), error = length * static_cast<double>(axes_ + 8) * 0x1p-52 + 0x1p-520;
      const Interval safe = constraints.safe_lengths(edge);
      if (safe.lower <= length - error && length + error <= safe.upper) return true;
    }
    return satisfy(a, b, constraints.squared(edge));
  }

  [[nodiscard]] bool all_distinct() const override {
    if (anchored_.empty()) return rows_differ(count_, [&](Index slot) { return row(slot); });
    return rows_differ(count_, [&](Index slot) { return exact_row(slot); });
  }

 private:
  [[nodiscard]] bool is_anchor(Index slot) const { return !anchored_.empty() && anchored_[slot] != nullptr; }
  [[nodiscard]] std::span<const double> row(Index slot) const { return coordinates_.subspan(slot * axes_, axes_); }

  [[nodiscard]] Row exact_row(Index slot) const {
    if (is_anchor(slot)) return *anchored_[slot];
    Row exact;
    for (const double value : row(slot)) exact.push_back(Rational::from_double(value));
    return exact;
  }

  std::span<const double> coordinates_;
  std::size_t axes_, count_;
  std::vector<const Row*> anchored_;
};

}  // namespace

std::unique_ptr<Positions> positions_of(const Floats& floats, std::span<const Index> points,
                                        const Constraints& constraints) {
  return std::make_unique<FloatPositions>(floats, points, constraints);
}

}  // namespace edmc::check
