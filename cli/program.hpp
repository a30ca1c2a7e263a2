#pragma once

#include <string>
#include <vector>

namespace edmc::cli {

/// The edmc program, given the words after its name. Returns the exit status, and throws nothing.
/// It takes over the process's signals, so it is meant to be the last thing that a process does.
/// `smt_solver` is the default of --smt-solver.
[[nodiscard]] int run_program(const std::vector<std::string>& words, const std::string& smt_solver = "z3");

}  // namespace edmc::cli
