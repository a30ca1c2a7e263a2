#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "edmc/certificate.hpp"
#include "edmc/compress.hpp"
#include "edmc/error.hpp"
#include "edmc/fit.hpp"
#include "edmc/problem.hpp"
#include "edmc/run.hpp"

// Files in and out; docs/formats.md has the forms and the limits. The path "-" is standard input or output.
// Readers throw InputError, writers also OutputError, and all that take RunOptions throw Stopped.
namespace edmc {

struct ReadOptions {
  /// A format name from docs/formats.md. Empty: detect it.
  std::string format;
  /// More spellings of "unknown".
  std::vector<std::string> missing;
  /// The decimal mark, '.' or ','; the other one may then group thousands. Unset: detect it.
  std::optional<char> decimal;
  bool squared = false;
  RunOptions run;
};

struct Input {
  Problem problem;
  /// How the file was read, such as "edge list".
  std::string form;
  /// What was assumed or left out, one sentence each.
  std::vector<std::string> notes;
};

[[nodiscard]] Input read_problem(const std::string& path, const ReadOptions& options = {});
/// The same for bytes in memory. `name` stands for the file in messages.
[[nodiscard]] Input parse_problem(std::string_view bytes, const std::string& name, const ReadOptions& options = {});
/// Of the options, `decimal` and `run` apply.
[[nodiscard]] std::vector<Anchor> read_anchors(const std::string& path, const ReadOptions& options = {});
[[nodiscard]] CliqueCover read_cover(const std::string& path, const Problem& problem, const RunOptions& run = {});
[[nodiscard]] Certificate read_certificate(const std::string& path, const RunOptions& run = {});

/// A file that appears whole at commit(), or not at all; a pipe or a device gets each write at once. A path that ends
/// in ".gz" is packed. Throws OutputError.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(OutputFile&&) noexcept;
  OutputFile& operator=(OutputFile&&) noexcept;
  ~OutputFile();

  [[nodiscard]] const std::string& path() const;
  void write(std::string_view bytes);
  void commit();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// The writers choose the format by the extension of the path, and leave commit() to the caller.

/// `sd`, if not empty, adds a column.
void write_points(OutputFile& file, const Problem& problem, const Points& points, std::span<const double> sd = {});
/// Adds a column that numbers the shapes from 1.
void write_shapes(OutputFile& file, const Problem& problem, std::span<const Points> shapes);
/// All distances between `points`, squared if the problem's are. Those between different parts are left as gaps.
void write_matrix(OutputFile& file, const Problem& problem, const Points& points, std::span<const Index> part_of = {},
                  const RunOptions& run = {});
/// Each reading with its fitted value and residual.
void write_residuals(OutputFile& file, const Problem& problem, const FitResult& fit);
/// The known distances with their exact values: as a labelled table, and as an edge list.
void write_table(OutputFile& file, const Problem& problem, const RunOptions& run = {});
void write_edge_list(OutputFile& file, const Problem& problem, const RunOptions& run = {});
void write_cover(OutputFile& file, const Problem& problem, const CliqueCover& cover);

}  // namespace edmc
