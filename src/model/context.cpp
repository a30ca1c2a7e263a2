#include "model/context.hpp"

#include <sched.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include <thread>

#include "edmc/error.hpp"

namespace edmc {

namespace {

/// As TBB counts them, but without starting it.
unsigned usable_cores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<unsigned>(tbb::info::default_concurrency());
}

/// The exception of the lowest block that throws, which is the one that a single thread would meet.
class FirstFault {
 public:
  explicit FirstFault(std::size_t blocks) : block_(blocks) {}

  void attempt(std::size_t block, const auto& run) {
    if (block > block_.load(std::memory_order_relaxed)) return;
    try {
      run(block);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (block < block_) block_ = block, exception_ = std::current_exception();
    }
  }
  void rethrow() const {
    if (exception_) std::rethrow_exception(exception_);
  }

 private:
  std::atomic<std::size_t> block_;
  std::mutex mutex_;
  std::exception_ptr exception_;
};

}  // namespace

struct Context::State {
  using Clock = std::chrono::steady_clock;
  static constexpr double poll_period = 0.05, progress_period = 0.25;

  [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start).count(); }

  /// Starting the threads of a process takes some milliseconds, which a short run does not win back.
  [[nodiscard]] bool is_shared() const {
    constexpr double short_run = 0.02;
    static std::atomic<bool> threads_started = false;
    if (threads == 1 || options.threads > 1) return threads > 1;
    return threads_started.load(std::memory_order_relaxed) || (seconds() > short_run && (threads_started = true));
  }

  void execute(const auto& work) {
    arena.initialize(static_cast<int>(threads));
    arena.execute(work);
  }

  RunOptions options;
  unsigned threads = 1;
  Clock::time_point start = Clock::now();
  std::thread::id owner = std::this_thread::get_id();
  std::atomic<bool> stopped = false, interrupted = false;
  tbb::task_arena arena;
  // For the owner's thread alone.
  double next_poll = 0, next_progress = progress_period;
  std::string activity;
};

Context::Context(const RunOptions& options) : state_(std::make_shared<State>()) {
  if (options.time_limit && !(*options.time_limit >= 0)) throw InputError("the time limit has to be 0 or more seconds");
  state_->options = options;
  state_->threads = options.threads == 0 ? usable_cores() : std::min(options.threads, usable_cores());
}

Context::Context(const Context* trunk) : state_(trunk->state_), trunk_(trunk) {}

Context::~Context() = default;

bool Context::stopped() const {
  if (called_off_.load(std::memory_order_relaxed)) return true;
  if (trunk_ != nullptr) return trunk_->stopped();
  State& state = *state_;
  if (state.stopped.load(std::memory_order_relaxed)) return true;
  const RunOptions& options = state.options;
  if (!options.time_limit && !options.interrupted && !options.progress) return false;
  const double now = state.seconds();
  if (options.time_limit && now >= *options.time_limit) return state.stopped = true;
  if (std::this_thread::get_id() != state.owner || now < state.next_poll) return false;

  state.next_poll = now + State::poll_period;
  if (options.interrupted && options.interrupted()) state.interrupted = true, state.stopped = true;
  if (options.progress && now >= state.next_progress && !state.activity.empty()) {
    state.next_progress = now + State::progress_period;
    options.progress(state.activity);
  }
  return state.stopped;
}

void Context::check() const {
  if (!stopped()) return;
  Stopped stop;
  stop.interrupted = state_->interrupted;
  throw Stopped(stop);
}

void Context::describe(std::string activity) const {
  if (std::this_thread::get_id() == state_->owner) state_->activity = std::move(activity);
}

std::uint64_t Context::seed() const { return state_->options.seed; }
unsigned Context::threads() const { return state_->threads; }

void Context::parallel_for(std::size_t count, std::size_t block,
                           const std::function<void(std::size_t, std::size_t)>& body) const {
  block = std::max<std::size_t>(block, 1);
  const std::size_t blocks = (count + block - 1) / block;
  const auto run = [&](std::size_t k) { body(k * block, std::min(count, (k + 1) * block)); };
  std::size_t next = 0;
  while (next < blocks && (next + 1 == blocks || !state_->is_shared())) run(next++);
  if (next == blocks) return;
  FirstFault fault(blocks);
  const auto try_block = [&](std::size_t k) { fault.attempt(k, run); };
  state_->execute([&] {
    // A few blocks are handed out one by one, as they may differ much in length.
    if (blocks <= 256) return tbb::parallel_for(next, blocks, try_block, tbb::simple_partitioner());
    tbb::parallel_for(next, blocks, try_block);
  });
  fault.rethrow();
}

void Context::side_by_side(const std::function<void()>& here, const std::function<void()>& beside) const {
  if (!state_->is_shared()) return beside(), here();
  std::packaged_task<void()> task(beside);
  std::future<void> outcome = task.get_future();
  std::atomic<bool> taken = false;
  const auto take = [&] {
    if (!taken.exchange(true)) task();
  };
  std::exception_ptr fault;
  state_->execute([&] {
    tbb::task_group group;
    group.run(take);
    try {
      here();
    } catch (...) {
      fault = std::current_exception();
    }
    take();
    // Only the thread that made the context can see an interrupt, so it must not sleep through one.
    while (outcome.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
      if (stopped()) break;
    }
    group.wait();
  });
  outcome.get();
  if (fault) std::rethrow_exception(fault);
}

}  // namespace edmc
