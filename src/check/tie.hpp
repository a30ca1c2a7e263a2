#pragma once

#include <optional>

#include "arithmetic/linear_system.hpp"
#include "check/frame.hpp"

namespace edmc::check {

/// The squared distances from a point v outside a frame to points x of it. Since |v - x|^2 - |x|^2 is affine in x, its
/// values at some points of the frame fix it on their whole hull.
class Tie {
 public:
  explicit Tie(const FramePositions& frame) : frame_(frame) {}

  /// A point in the hull of earlier ones adds nothing.
  void add(Index slot, const Rational& squared) {
    size_ += affine_.add(evaluation(slot), squared - squared_norm(slot)) ? 1 : 0;
  }
  [[nodiscard]] bool spans_frame() const { return size_ == frame_.axes() + 1; }

  [[nodiscard]] std::optional<Rational> squared_distance(Index slot) const {
    std::optional<Rational> value = affine_.value_of(evaluation(slot));
    if (value) *value += squared_norm(slot);
    return value;
  }

 private:
  /// The value at a point, in terms of the coefficients of the affine function.
  [[nodiscard]] LinearForm evaluation(Index slot) const {
    LinearForm form{{0, 1}};
    for (std::size_t k = 0; k < frame_.axes(); ++k) {
      if (!frame_.row(slot)[k].is_zero()) form.emplace(k + 1, frame_.row(slot)[k]);
    }
    return form;
  }
  [[nodiscard]] Rational squared_norm(Index slot) const { return frame_.squared_distance(slot, 0); }

  const FramePositions& frame_;
  LinearSystem affine_;
  std::size_t size_ = 0;
};

}  // namespace edmc::check
