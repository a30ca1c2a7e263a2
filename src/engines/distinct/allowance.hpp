#pragma once

#include <cstddef>
#include <exception>

#include "model/context.hpp"

namespace edmc::distinct {

/// Counted effort, in nominal nanoseconds, for a search that has nothing to show unless it ends.
class Allowance {
 public:
  struct Spent : std::exception {};

  Allowance(Work work, const Context& context) : context_(context), left_(static_cast<double>(work) * 1000) {}

  /// Throws Spent or Stopped.
  void spend(std::size_t steps) {
    context_.check();
    left_ -= static_cast<double>(steps);
    if (left_ < 0) throw Spent();
  }

  [[nodiscard]] const Context& context() const { return context_; }

 private:
  const Context& context_;
  double left_;
};

}  // namespace edmc::distinct
