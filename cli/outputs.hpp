#pragma once

#include <functional>
#include <string>
#include <vector>

#include "arguments.hpp"

namespace edmc::cli {

/// The output files of one command: checked before the work, written after it, and only then put in place.
class Outputs {
 public:
  /// Throws unless each output can be opened, and none is an input or another output.
  explicit Outputs(const Arguments& arguments);

  /// Calls `writer`, if the command line named this file.
  void write(const FileArgument& file, const std::function<void(OutputFile&)>& writer);

  /// Puts the written files in place, and returns their paths. Notes those that there was nothing to write to.
  std::vector<std::string> commit();

  [[nodiscard]] bool takes_standard_output() const;

 private:
  struct Output {
    const FileArgument* argument;
    OutputFile file;
    bool is_written = false;
  };
  std::vector<Output> outputs_;
};

}  // namespace edmc::cli
