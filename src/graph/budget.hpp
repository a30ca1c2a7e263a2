#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "model/context.hpp"

namespace edmc {

/// Counted effort for a search that has an answer, if a weaker one, whenever it ends. A step is a nominal nanosecond.
/// The time limit and an interrupt empty the budget, and do not throw.
class StepBudget {
 public:
  StepBudget(Work work, const Context& context) : context_(&context), left_(work * 1000) {}

  /// Returns whether there was that much left.
  bool spend(std::size_t steps) {
    left_ -= static_cast<std::int64_t>(steps);
    if ((since_poll_ += steps) > 100'000) {
      since_poll_ = 0;
      if (context_->stopped()) left_ = -1;
    }
    ran_short_ = ran_short_ || left_ < 0;
    return left_ >= 0;
  }
  [[nodiscard]] bool empty() const { return left_ < 0; }
  /// Whether any stage wanted more than it had, so that a larger budget might do better.
  [[nodiscard]] bool ran_short() const { return ran_short_; }

  /// Runs `stage` on at most one part in `parts` of what is left, and returns its result.
  template <class Stage>
  auto share(int parts, const Stage& stage) {
    const std::int64_t reserved = std::max<std::int64_t>(left_ - left_ / parts, 0);
    left_ -= reserved;
    auto result = stage();
    left_ = context_->stopped() ? -1 : std::max<std::int64_t>(left_, -1) + reserved;
    return result;
  }

 private:
  const Context* context_;
  std::int64_t left_;
  std::size_t since_poll_ = 0;
  bool ran_short_ = false;
};

}  // namespace edmc
