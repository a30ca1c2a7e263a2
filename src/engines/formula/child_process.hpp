#pragma once

#include <sys/types.h>

#include <future>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

namespace edmc::formula {

/// A program, started with no shell and with at most half of the machine's memory. It is killed with this object, and
/// by the kernel if we die first.
class ChildProcess {
 public:
  /// `command[0]` is looked up in PATH. Throws std::system_error if it cannot be started.
  ChildProcess(std::vector<std::string> command, std::string_view input);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// Waits at most so long for output, and returns whether there may be more.
  bool read(int milliseconds);
  /// Its standard output and standard error so far.
  [[nodiscard]] const std::string& output() const { return output_; }
  /// Kills it if it still runs, and says how it ended, such as "exited with status 1".
  std::string stop();

 private:
  class Descriptor {
   public:
    Descriptor() = default;
    /// Takes over the result of a system call, and throws if that failed.
    explicit Descriptor(int number);
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept { return std::swap(number_, other.number_), *this; }
    ~Descriptor();
    [[nodiscard]] int number() const { return number_; }

   private:
    int number_ = -1;
  };

  /// Returns the end to read from, and sets the other.
  static Descriptor open_pipe(Descriptor& write_end);
  [[nodiscard]] bool has_exited() const;

  pid_t pid_ = -1;
  Descriptor from_child_;
  std::string output_;
  // The kernel ties the death signal to the thread that forked, and the caller's may end early. So one of our own
  // forks, and then waits to be released.
  std::thread parent_thread_;
  std::promise<void> release_;
};

}  // namespace edmc::formula
