#pragma once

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

}  // namespace edmc
