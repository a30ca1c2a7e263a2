#pragma once

#include <string>

#include "edmc/fit.hpp"
#include "edmc/generate.hpp"
#include "edmc/io.hpp"
#include "edmc/solve.hpp"

namespace edmc::cli {

enum class Command { solve, verify, fit, dimension, compress, analyze, generate };

/// A file that the command line may name. An empty path: it named none.
struct FileArgument {
  std::string option, path;
  explicit operator bool() const { return !path.empty(); }
};

struct InputPaths {
  FileArgument distances{"FILE"}, certificate{"CERT"}, anchors{"--anchors"}, cover{"--cover"};
};

struct OutputPaths {
  FileArgument points{"--points"}, matrix{"--matrix"}, certificate{"--certificate"}, report{"--report"};
  FileArgument residuals{"--residuals"}, formula{"--export-smt"}, instance{"--output"}, cover{"--cover"};
};

/// The command line, parsed. Each command reads the members that it has options for.
struct Arguments {
  Command command = Command::solve;
  InputPaths inputs;
  OutputPaths outputs;
  bool json = false;
  /// 0: not given.
  int dimension = 0;
  /// With no callbacks, and the time limit of the whole command.
  RunOptions run;
  ReadOptions read;
  /// `dimension` and `compress` take from here the options that they share with `solve`.
  SolveOptions solve;
  FitOptions fit;
  Rule rule = Rule::all;
  GenerateOptions generate;
  bool generate_table = false;
};

}  // namespace edmc::cli
