#include "engines/formula/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace edmc::formula {
namespace {

[[noreturn]] void fail(int error) { throw std::system_error(error, std::generic_category()); }

template <class Call>
auto retry(const Call& call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

struct Launch {
  std::vector<char*> arguments;
  int input = -1, output = -1, errors = -1;
  pid_t parent = 0;
  rlim_t memory = 0;
};

/// Runs between fork and exec, where nothing may allocate or lock.
[[noreturn]] void become(const Launch& launch) {
  setpgid(0, 0);  // So that a wrapper script is killed together with what it started.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != launch.parent) _exit(1);
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  if (dup2(launch.input, STDIN_FILENO) >= 0 && dup2(launch.output, STDOUT_FILENO) >= 0 &&
      dup2(launch.output, STDERR_FILENO) >= 0) {
    rlimit memory{};
    getrlimit(RLIMIT_AS, &memory);
    memory.rlim_cur = std::min(memory.rlim_cur, launch.memory);
    setrlimit(RLIMIT_AS, &memory);
    execvp(launch.arguments[0], launch.arguments.data());
  }
  const int error = errno;
  _exit(write(launch.errors, &error, sizeof error) < 0 ? 126 : 127);
}

}  // namespace

// If the host has closed its standard streams, a new descriptor may have a number that the child is to overwrite.
ChildProcess::Descriptor::Descriptor(int number) : number_(number) {
  if (number < 0) fail(errno);
  if (number > STDERR_FILENO) return;
  number_ = fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  const int error = errno;
  close(number);
  if (number_ < 0) fail(error);
}

ChildProcess::Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

ChildProcess::Descriptor ChildProcess::open_pipe(Descriptor& write_end) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) < 0) fail(errno);
  write_end = Descriptor(ends[1]);
  return Descriptor(ends[0]);
}

ChildProcess::ChildProcess(std::vector<std::string> command, std::string_view input) {
  // The input is a file in memory: unlike a pipe, it needs no feeding and cannot raise SIGPIPE.
  const Descriptor file(memfd_create("edmc-formula", MFD_CLOEXEC));
  for (std::size_t done = 0; done < input.size();) {
    const ssize_t written =
        retry([&] { return pwrite(file.number(), &input[done], input.size() - done, static_cast<off_t>(done)); });
    if (written < 0) fail(errno);
    done += written;
  }
  Descriptor output, errors;
  from_child_ = open_pipe(output);
  const Descriptor exec_errors = open_pipe(errors);
  const auto memory = static_cast<rlim_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<rlim_t>(sysconf(_SC_PAGESIZE));
  Launch launch{{}, file.number(), output.number(), errors.number(), getpid(), memory / 2};
  for (std::string& word : command) launch.arguments.push_back(word.data());
  launch.arguments.push_back(nullptr);

  std::promise<int> forked;
  std::future<int> fork_error = forked.get_future();
  parent_thread_ = std::thread([this, &launch, told = std::move(forked), released = release_.get_future()]() mutable {
    pid_ = fork();
    if (pid_ == 0) become(launch);
    told.set_value(pid_ < 0 ? errno : 0);
    released.wait();
  });
  int error = fork_error.get();
  errors = Descriptor();
  if (error == 0 && retry([&] { return ::read(exec_errors.number(), &error, sizeof error); }) <= 0) return;
  stop();
  fail(error);
}

ChildProcess::~ChildProcess() { stop(); }

bool ChildProcess::has_exited() const {
  siginfo_t info{};
  return pid_ < 0 || waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) < 0 || info.si_pid != 0;
}

bool ChildProcess::read(int milliseconds) {
  const bool exited = has_exited();  // Asked first, so that all it wrote is in the pipe by now.
  pollfd waiting{from_child_.number(), POLLIN, 0};
  const int ready = poll(&waiting, 1, exited ? 0 : milliseconds);
  if (ready <= 0) return ready < 0 || !exited;
  std::array<char, 1 << 16> buffer;
  const ssize_t count = retry([&] { return ::read(waiting.fd, buffer.data(), buffer.size()); });
  if (count > 0) {
    output_.append(buffer.data(), count);
    return true;
  }
  from_child_ = Descriptor();  // From here on, poll only sleeps.
  return !exited;
}

std::string ChildProcess::stop() {
  std::string ending = "ended";
  if (pid_ > 0) {
    kill(-pid_, SIGKILL);
    if (!has_exited()) kill(pid_, SIGKILL);
    int status = 0;
    if (retry([&] { return waitpid(pid_, &status, 0); }) > 0) {
      ending = WIFSIGNALED(status) ? "was killed by signal " + std::to_string(WTERMSIG(status))
                                   : "exited with status " + std::to_string(WEXITSTATUS(status));
    }
    pid_ = -1;
  }
  if (parent_thread_.joinable()) release_.set_value(), parent_thread_.join();
  return ending;
}

}  // namespace edmc::formula
