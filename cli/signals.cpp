#include "signals.hpp"

#include <atomic>
#include <csignal>

namespace edmc::cli {
namespace {

std::atomic<bool> interrupt_seen = false;

void handle(int signal, void (*handler)(int), int flags) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = flags;
  sigemptyset(&action.sa_mask);
  sigaction(signal, &action, nullptr);
}

}  // namespace

void survive_failed_writes() {
  // An empty handler, since a child process would inherit SIG_IGN.
  for (const int signal : {SIGPIPE, SIGXFSZ})
    handle(
        signal, [](int) {}, SA_RESTART);
}

void catch_interrupt() {
  interrupt_seen = false;
  // Without SA_RESTART, so that a read that waits on a terminal or a pipe returns.
  handle(
      SIGINT, [](int) { interrupt_seen = true; }, SA_RESETHAND);
}

bool interrupted() { return interrupt_seen; }

}  // namespace edmc::cli
