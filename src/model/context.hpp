#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "edmc/error.hpp"
#include "edmc/run.hpp"

namespace edmc {

/// Effort, in nominal microseconds that are counted and not measured, so that a run can be repeated exactly.
using Work = std::int64_t;

/// The clock, threads and seed of one operation. All members but describe() may be called from any thread.
class Context {
 public:
  /// Throws InputError on bad options.
  explicit Context(const RunOptions& options = {});
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context();

  /// The same clock and threads, for work that may be called off alone. This context has to outlive it.
  [[nodiscard]] Context branch() const { return Context(this); }
  /// Stops this context and its branches for good.
  void call_off() { called_off_ = true; }

  /// Whether the time limit has passed or the user has interrupted. About 30 ns; poll at least every 50 ms.
  [[nodiscard]] bool stopped() const;
  /// Throws Stopped if stopped().
  void check() const;
  /// Sets the text of the progress line.
  void describe(std::string activity) const;

  [[nodiscard]] std::uint64_t seed() const;
  [[nodiscard]] unsigned threads() const;

  /// Calls body(begin, end) on the blocks [0, block), [block, 2 block), ... of [0, count), on all threads. The blocks
  /// do not depend on the number of threads, so sums kept by block are reproducible. Exceptions reach the caller.
  void parallel_for(std::size_t count, std::size_t block,
                    const std::function<void(std::size_t, std::size_t)>& body) const;

  /// Calls `here` on this thread and `beside` on another, if one is free, or else before `here`. This thread keeps
  /// polling while it waits, so `beside` may be long. Exceptions reach the caller.
  void side_by_side(const std::function<void()>& here, const std::function<void()>& beside) const;

 private:
  struct State;
  explicit Context(const Context* trunk);

  std::shared_ptr<State> state_;
  const Context* trunk_ = nullptr;
  std::atomic<bool> called_off_ = false;
};

}  // namespace edmc
