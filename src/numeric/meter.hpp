#pragma once

#include "model/context.hpp"

namespace edmc {

/// Counts effort in nominal microseconds, and looks at the clock about once a millisecond.
class Meter {
 public:
  explicit Meter(const Context& context) : context_(context) {}

  /// Throws Stopped.
  void add(double effort) {
    spent_ += effort;
    if (spent_ >= next_poll_) next_poll_ = spent_ + 1000, context_.check();
  }
  /// One turn of a short loop. Throws Stopped.
  void step() { add(0.25); }
  [[nodiscard]] double spent() const { return spent_; }
  [[nodiscard]] const Context& context() const { return context_; }

 private:
  const Context& context_;
  double spent_ = 0, next_poll_ = 0;
};

}  // namespace edmc
