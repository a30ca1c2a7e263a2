#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#define ZLIB_CONST
#include <zlib.h>

#include <atomic>
#include <csignal>
#include <filesystem>

#include "edmc/error.hpp"
#include "edmc/io.hpp"
#include "io/descriptor.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

namespace fs = std::filesystem;

/// While it lives, a closed pipe or a file size limit makes `write` fail, where a signal would end the process.
class WriteSignalsHeld {
 public:
  WriteSignalsHeld() {
    sigemptyset(&held_), sigaddset(&held_, SIGPIPE), sigaddset(&held_, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held_, &before_);
  }
  WriteSignalsHeld(const WriteSignalsHeld&) = delete;
  WriteSignalsHeld& operator=(const WriteSignalsHeld&) = delete;
  ~WriteSignalsHeld() {
    const timespec no_wait{};
    sigtimedwait(&held_, nullptr, &no_wait);
    pthread_sigmask(SIG_SETMASK, &before_, nullptr);
  }

 private:
  sigset_t held_{}, before_{};
};

/// The standard stream that is open on this file, as with /dev/stdout, or -1.
int standard_stream_on(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open {};
    if (fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) return stream;
  }
  return -1;
}

fs::path follow_links(fs::path path) {
  std::error_code not_a_link;
  for (int hop = 0; hop < 40; ++hop) {
    const fs::path next = fs::read_symlink(path, not_a_link);
    if (not_a_link) break;
    path = path.parent_path() / next;
  }
  return path;
}

std::string printable_lines(std::string_view text) {
  std::string out;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    out += printable(text.substr(0, end), text.size());
    if (end != std::string_view::npos) out += '\n';
  }
  return out;
}

}  // namespace

struct OutputFile::State {
  std::string path;
  /// The regular file to replace, and the draft beside it. Both are empty for a pipe or a device.
  fs::path target, draft;
  std::optional<mode_t> replaced_mode;
  io::Descriptor file;
  z_stream gzip{};
  bool packs = false, is_terminal = false, closed = false;

  ~State() {
    discard_draft();
    if (packs) deflateEnd(&gzip);
  }

  [[noreturn]] void fail(const std::string& cause = io::system_error_text()) {
    closed = true;
    throw OutputError(
        fmt::format("cannot write {}: {}", path == "-" ? "to standard output" : printable(path, 400), cause));
  }

  void open() {
    struct stat status {};
    const bool exists = path != "-" && stat(path.c_str(), &status) == 0;
    if (path != "-" && !exists && (errno != ENOENT || path.empty())) fail();
    if (const int stream = path == "-" ? STDOUT_FILENO : exists ? standard_stream_on(status) : -1; stream >= 0) {
      if (!file.adopt(fcntl(stream, F_DUPFD_CLOEXEC, 3))) fail();
    } else if (exists && !S_ISREG(status.st_mode)) {
      if (!file.adopt(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY))) fail();
    } else {
      if (exists && access(path.c_str(), W_OK) != 0) fail();
      if (exists) replaced_mode = status.st_mode & 0777;
      target = follow_links(path);
      // A bad folder shows now, yet a run that is killed before it writes leaves nothing behind.
      start_draft(), discard_draft();
    }
    is_terminal = file.is_open() && isatty(file.get()) == 1;
    constexpr int gzip_window = MAX_WBITS + 16;
    packs = path.ends_with(".gz");
    if (packs && deflateInit2(&gzip, Z_BEST_SPEED, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
      fail("out of memory");
    }
  }

  void start_draft() {
    static std::atomic<unsigned> serial = 0;
    while (!file.is_open()) {
      fs::path name = target.parent_path() / fmt::format(".edmc-{}-{}.tmp", getpid(), serial++);
      if (file.adopt(::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaced_mode.value_or(0666)))) {
        draft = std::move(name);
        if (replaced_mode) fchmod(file.get(), *replaced_mode);
      } else if (errno != EEXIST) {
        fail();
      }
    }
  }

  void discard_draft() {
    file.close();
    if (!draft.empty()) unlink(draft.c_str());
    draft.clear();
  }

  void send(std::string_view bytes) {
    const WriteSignalsHeld held;
    while (!bytes.empty()) {
      if (const ssize_t count = ::write(file.get(), bytes.data(), bytes.size()); count >= 0) {
        bytes.remove_prefix(count);
      } else if (errno == EAGAIN) {
        pollfd ready{file.get(), POLLOUT, 0};
        poll(&ready, 1, -1);
      } else if (errno != EINTR) {
        fail();
      }
    }
  }

  void pack(std::string_view bytes, int flush) {
    std::string packed(std::size_t{1} << 16, '\0');
    do {
      const std::string_view part = bytes.substr(0, std::size_t{1} << 30);
      bytes.remove_prefix(part.size());
      gzip.next_in = reinterpret_cast<const Bytef*>(part.data()), gzip.avail_in = part.size();
      do {
        gzip.next_out = reinterpret_cast<Bytef*>(packed.data()), gzip.avail_out = packed.size();
        deflate(&gzip, flush);
        send({packed.data(), packed.size() - gzip.avail_out});
      } while (gzip.avail_out == 0);
    } while (!bytes.empty());
  }

  void prepare() {
    if (closed) fail("it is already closed");
    start_draft();
  }
};

OutputFile::OutputFile(const std::string& path) : state_(std::make_unique<State>()) {
  state_->path = path;
  state_->open();
}

OutputFile::OutputFile(OutputFile&&) noexcept = default;
OutputFile& OutputFile::operator=(OutputFile&&) noexcept = default;
OutputFile::~OutputFile() = default;

const std::string& OutputFile::path() const { return state_->path; }

void OutputFile::write(std::string_view bytes) {
  state_->prepare();
  if (state_->packs) return state_->pack(bytes, Z_NO_FLUSH);
  if (state_->is_terminal) return state_->send(printable_lines(bytes));
  state_->send(bytes);
}

void OutputFile::commit() {
  State& state = *state_;
  state.prepare();
  if (state.packs) state.pack({}, Z_FINISH);
  // Earlier content gives way only to content that has reached the disk.
  if (state.replaced_mode && fdatasync(state.file.get()) != 0 && errno != EINVAL) state.fail();
  if (!state.file.close()) state.fail();
  if (!state.draft.empty() && rename(state.draft.c_str(), state.target.c_str()) != 0) state.fail();
  state.draft.clear();
  state.closed = true;
}

}  // namespace edmc
