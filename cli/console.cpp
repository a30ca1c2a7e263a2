#include "console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <string>

#include "edmc/error.hpp"
#include "model/text.hpp"

namespace edmc::cli {
namespace {

constexpr double quiet_seconds = 0.5;
constexpr std::size_t longest_line = 1 << 16;
constexpr std::string_view wipe_line = "\r\033[K";

bool progress_is_shown = false;

bool put(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

/// 0 where standard error is not a terminal that can rewrite a line.
std::size_t terminal_width() {
  const char* kind = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (kind != nullptr && std::string_view(kind) == "dumb")) return 0;
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void print_raw(std::FILE* stream, std::string_view text) {
  wipe_progress();
  if (!put(stream, text)) throw OutputError(fmt::format("cannot write the result: {}", std::strerror(errno)));
}

void print_line(std::FILE* stream, std::string_view line) { print_raw(stream, printable(line, longest_line) + '\n'); }

void print_remark(std::string_view kind, std::string_view text) {
  wipe_progress();
  put(stderr, fmt::format("{}: {}\n", kind, printable(text, longest_line)));
}

void show_progress(std::string_view activity, double seconds) {
  constexpr std::size_t margin = 16;  // For the seconds and an ellipsis: a line that wraps cannot be rewritten.
  if (seconds < quiet_seconds) return;
  const std::size_t width = terminal_width();
  if (width <= margin) return;
  put(stderr, fmt::format("{}{:.0f} s: {}", wipe_line, seconds, printable(activity, width - margin)));
  progress_is_shown = true;
}

void wipe_progress() {
  if (progress_is_shown) put(stderr, wipe_line);
  progress_is_shown = false;
}

}  // namespace edmc::cli
