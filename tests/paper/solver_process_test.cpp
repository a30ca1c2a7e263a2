#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <thread>

#include "support/instances.hpp"

namespace edmc::testing {
namespace {

namespace fs = std::filesystem;

class MockSolver : public ::testing::Test {
 protected:
  void SetUp() override { fs::create_directories(folder_); }
  void TearDown() override { fs::remove_all(folder_); }

  [[nodiscard]] std::string script(const std::string& body) const {
    const fs::path path = folder_ / "mock solver";
    std::ofstream(path) << "#!/bin/sh\n" << body << "\n";
    fs::permissions(path, fs::perms::owner_all);
    return path;
  }

  void expect_unknown(const std::string& solver, const std::string& words) const {
    const FormulaAnswer answer = decide(core_, Method::fill_in, solver);
    EXPECT_EQ(answer.verdict, Verdict::unknown);
    EXPECT_NE(answer.reason.find(words), std::string::npos) << answer.reason;
  }

  /// The process whose number the script writes to "$0.pid".
  [[nodiscard]] pid_t reported_pid() const {
    pid_t pid = 0;
    eventually([&] { return static_cast<bool>(std::ifstream(folder_ / "mock solver.pid") >> pid); });
    return pid;
  }

  static bool eventually(const std::function<bool()>& condition) {
    for (int attempt = 0; attempt < 3000 && !condition(); ++attempt) usleep(10'000);
    return condition();
  }

  static bool is_running(pid_t pid) {
    std::string number, name, state;
    return std::ifstream("/proc/" + std::to_string(pid) + "/stat") >> number >> name >> state && state != "Z";
  }

  const fs::path folder_ = fs::temp_directory_path() / ("edmc-mock-" + std::to_string(getpid()));
  const Core core_ = core_of(squared_problem(4, {{0, 1, 1}, {1, 2, 4}, {2, 3, 9}, {3, 0, 25}}), 2);
  const Context context_;
};

TEST_F(MockSolver, MissingOrNotAProgram) {
  expect_unknown("edmc-no-such-solver", "was not found");
  expect_unknown("z3 -in", "was not found");
  expect_unknown(folder_, "could not be started");
}

TEST_F(MockSolver, EndsWithoutAnAnswer) {
  expect_unknown(script("kill -SEGV $$"), "killed by signal 11");
  expect_unknown(script("exit 7"), "exited with status 7");
  expect_unknown(script("echo '(error \"out of memory\")' >&2; exit 101"), "ran out of memory");
  expect_unknown(script("echo unknown"), "gave up");
}

TEST_F(MockSolver, Babbles) {
  expect_unknown(script("exec yes"), "neither sat nor unsat");
  expect_unknown(script("exec cat /dev/zero"), "neither sat nor unsat");
  expect_unknown(script("echo '(error \"line 3\")'; echo unsat"), "line 3");
  expect_unknown(script("echo unsatisfied"), "neither sat nor unsat");
  expect_unknown(script("echo sat"), "no readable model");
}

TEST_F(MockSolver, AFalseModelIsNotBelieved) {
  expect_unknown(script("name=$(grep -o 'z[0-9]_[0-9]' | head -n 1); echo sat; echo \"(($name 1000.0))\""),
                 "do not satisfy");
}

TEST_F(MockSolver, HasAMemoryCap) {
  expect_unknown(script("[ \"$(ulimit -v)\" = unlimited ] || echo capped"), "capped");
}

TEST_F(MockSolver, AHangingOneEndsWithTheRunAndSoDoesWhatItStarted) {
  pid_t pid = 0;
  {
    FormulaRun run(core_, Method::fill_in, script("sleep 100 & echo $! > \"$0.pid\"; wait"), context_);
    pid = reported_pid();
    EXPECT_FALSE(run.wait(0.05));
    EXPECT_TRUE(is_running(pid));
  }
  EXPECT_TRUE(eventually([&] { return !is_running(pid); }));
}

TEST_F(MockSolver, TheTimeLimitEndsTheWait) {
  const Context limited({.time_limit = 0.1});
  EXPECT_THROW((void)FormulaRun(core_, Method::fill_in, script("exec sleep 100"), limited).wait(100), Stopped);
}

TEST_F(MockSolver, OutlivesTheThreadThatStartedIt) {
  std::optional<FormulaRun> run;
  std::thread([&] { run.emplace(core_, Method::fill_in, script("sleep 0.2; echo unsat"), context_); }).join();
  EXPECT_TRUE(run && run->wait(60).value_or(FormulaAnswer()).verdict == Verdict::no);
}

TEST_F(MockSolver, DiesWithUs) {
  const std::string solver = script("echo $$ > \"$0.pid\"; exec sleep 100");
  const pid_t host = fork();
  ASSERT_GE(host, 0);
  if (host == 0) _exit(FormulaRun(core_, Method::fill_in, solver, context_).wait(60) ? 0 : 1);
  const pid_t pid = reported_pid();
  EXPECT_TRUE(is_running(pid));
  kill(host, SIGKILL);
  waitpid(host, nullptr, 0);
  EXPECT_TRUE(eventually([&] { return !is_running(pid); }));
}

}  // namespace
}  // namespace edmc::testing
