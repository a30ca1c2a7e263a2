#pragma once

#include <stdexcept>

namespace edmc::check {

/// Thrown by a step of the checker that does not hold. A step that returns is proved.
class Rejection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejection(otherwise);
}

}  // namespace edmc::check
