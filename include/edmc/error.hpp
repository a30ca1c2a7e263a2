#pragma once

#include <exception>
#include <stdexcept>

namespace edmc {

/// Bad input or options. The message names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file could not be written. What stood at its path before is unchanged.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The time limit passed, or RunOptions::interrupted said so, in an operation that has no result to say that in: a
/// reader, a writer, `generate`, or a `fit` that has not begun.
struct Stopped : std::exception {
  /// If not, the time limit passed.
  bool interrupted = false;
  [[nodiscard]] const char* what() const noexcept override {
    return interrupted ? "it was interrupted" : "the time limit passed";
  }
};

}  // namespace edmc
