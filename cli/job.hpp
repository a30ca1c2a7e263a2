#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "console.hpp"
#include "json.hpp"
#include "outputs.hpp"
#include "report/summary.hpp"

namespace edmc::cli {

/// What all commands share: one clock from the start, one way in for the input, and one way out for the result.
class Job {
 public:
  explicit Job(const Arguments& arguments);

  /// Reads FILE and the anchors, and prints the notes on them. Throws InputError or Stopped.
  const Problem& read(bool squared = false);

  /// For an answer that comes before the input has been taken in whole, and so should not describe it.
  void forget_input() { input_ = {}; }

  /// With the time that is left, Ctrl-C and the progress line.
  [[nodiscard]] RunOptions run_options() const { return options_ending_early(time_to_finish()); }

  /// The same, with a moment more: an answer that was found as time ran out is still worth writing.
  [[nodiscard]] RunOptions writing_options() const;

  /// Whether the time limit has passed, or Ctrl-C has come.
  [[nodiscard]] bool is_stopped() const;

  /// Calls `writer`, if the command line named this file. Throws OutputError, also if the writer is stopped.
  void write(const FileArgument& file, const std::function<void(OutputFile&)>& writer);

  /// Puts the output files in place, and prints the result as JSON or as `lines`.
  template <typename AnyResult>
  void finish(const Problem& problem, const AnyResult& result, Lines lines, std::size_t distances) {
    const std::vector<std::string> written = outputs_.commit();
    if (arguments_.json) return print_raw(stdout, to_json(problem, result, seconds()));
    print_text(std::move(lines), distances, written);
  }

  template <typename AnyResult>
  void finish(const AnyResult& result, Lines lines) {
    finish(input_.problem, result, std::move(lines), result.distances);
  }

 private:
  [[nodiscard]] double time_to_finish() const;
  [[nodiscard]] RunOptions options_ending_early(double margin) const;
  [[nodiscard]] double seconds() const;
  void print_text(Lines lines, std::size_t distances, const std::vector<std::string>& written) const;

  const Arguments& arguments_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Outputs outputs_;
  Input input_;
};

void print_notes(const std::vector<std::string>& notes);

}  // namespace edmc::cli
