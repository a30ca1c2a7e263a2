// Distances as tables and as edge lists.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "edmc/error.hpp"
#include "edmc/io.hpp"
#include "io/label_text.hpp"
#include "io/output_buffer.hpp"
#include "model/context.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"
#include "model/validate.hpp"

namespace edmc {
namespace {

using io::OutputBuffer;

[[noreturn]] void refuse(const OutputFile& file, const std::string& cause) {
  throw OutputError("cannot write " + printable(file.path(), 400) + ": " + cause);
}

void require_text_format(const OutputFile& file) {
  if (io::has_extension(file.path(), ".npy")) refuse(file, "labels and exact values need a text file, such as .csv");
}

std::vector<std::string> label_cells(const Problem& problem) {
  std::vector<std::string> cells;
  cells.reserve(problem.labels.size());
  for (const std::string& label : problem.labels) cells.push_back(io::label_cell(label));
  return cells;
}

/// The corner says whether the values are squared, so that the table reads back the same with no flag.
void write_table_header(OutputBuffer& out, const Problem& problem, std::span<const std::string> cells) {
  if (problem.squared) out << "squared_distance";
  for (const std::string& cell : cells) out << ',' << cell;
  out.end_line();
}

std::string value_columns(const Problem& problem) {
  if (problem.upper.empty()) return problem.squared ? "squared_distance" : "distance";
  return problem.squared ? "squared_lower,squared_upper" : "lower,upper";
}

void write_reading(OutputBuffer& out, const Problem& problem, std::span<const std::string> cells, std::size_t k) {
  const Distance& distance = problem.distances[k];
  out << cells[distance.a] << ',' << cells[distance.b] << ',' << distance.value.to_string();
  if (!problem.upper.empty()) out << ',' << problem.upper[k].to_string();
}

/// For each point, the positions of the distances at it.
std::vector<std::vector<std::uint32_t>> distances_at_points(const Problem& problem) {
  std::vector<std::vector<std::uint32_t>> at(problem.labels.size());
  for (std::uint32_t k = 0; k < problem.distances.size(); ++k) {
    at[problem.distances[k].a].push_back(k), at[problem.distances[k].b].push_back(k);
  }
  return at;
}

}  // namespace

void write_matrix(OutputFile& file, const Problem& problem, const Points& points, std::span<const Index> part_of,
                  const RunOptions& run) {
  const std::size_t count = problem.labels.size();
  if (points.size() != count || (!part_of.empty() && part_of.size() != count)) {
    throw InputError("there must be one row of coordinates, and one part, for each label");
  }
  const Context context(run);
  const bool npy = io::has_extension(file.path(), ".npy");
  const std::vector<std::string> cells = label_cells(problem);
  const double smallest = 2 * std::pow(10.0, -limits::exponent);  // Anything less would not read back.
  OutputBuffer out(file);
  npy ? out.npy_header(std::array{count, count}) : write_table_header(out, problem, cells);
  std::vector<double> row(count);
  for (std::size_t a = 0; a < count; ++a) {
    context.check();
    for (std::size_t b = 0; b < count; ++b) {
      double square = 0;
      for (std::size_t k = 0; k < points.dimension(); ++k) square += std::pow(points[a][k] - points[b][k], 2);
      const double value = problem.squared ? square : std::sqrt(square);
      const bool linked = part_of.empty() || part_of[a] == part_of[b];
      row[b] = !linked ? std::numeric_limits<double>::quiet_NaN() : value < smallest ? 0 : value;
    }
    if (npy) {
      out.binary(row);
      continue;
    }
    out << cells[a];
    for (const double value : row) std::isnan(value) ? out << ",*" : out << ',' << value;
    out.end_line();
  }
  out.flush();
}

void write_table(OutputFile& file, const Problem& problem, const RunOptions& run) {
  const Context context(run);
  validate(problem);
  require_text_format(file);
  const std::vector<std::string> cells = label_cells(problem);
  const auto distances_at = distances_at_points(problem);
  const Number zero;
  OutputBuffer out(file);
  write_table_header(out, problem, cells);
  for (Index point = 0; point < cells.size(); ++point) {
    context.check();
    std::vector<const Number*> row(cells.size());
    for (const std::uint32_t k : distances_at[point]) {
      const Distance& distance = problem.distances[k];
      const Number*& entry = row[distance.a == point ? distance.b : distance.a];
      if (entry == nullptr) entry = &distance.value;
      if (*entry != distance.value || (!problem.upper.empty() && problem.upper[k] != distance.value)) {
        refuse(file,
               pair_text(problem, distance.a, distance.b) + " has more than one value, which a table cannot hold");
      }
    }
    row[point] = &zero;
    out << cells[point];
    for (const Number* entry : row) entry == nullptr ? out << ",*" : out << ',' << entry->to_string();
    out.end_line();
  }
  out.flush();
}

void write_edge_list(OutputFile& file, const Problem& problem, const RunOptions& run) {
  const Context context(run);
  validate(problem);
  require_text_format(file);
  const std::vector<std::string> cells = label_cells(problem);
  std::vector<bool> mentioned(cells.size());
  OutputBuffer out(file);
  (out << "from,to," << value_columns(problem) << (problem.sd.empty() ? "" : ",sd")).end_line();
  for (std::size_t k = 0; k < problem.distances.size(); ++k) {
    if (k % 1024 == 0) context.check();
    mentioned[problem.distances[k].a] = mentioned[problem.distances[k].b] = true;
    write_reading(out, problem, cells, k);
    if (!problem.sd.empty()) out << ',' << problem.sd[k];
    out.end_line();
  }
  for (std::size_t point = 0; point < cells.size(); ++point) {
    if (mentioned[point]) continue;
    out << cells[point] << ',' << cells[point] << (problem.upper.empty() ? ",0" : ",0,0");
    (out << (problem.sd.empty() ? "" : ",")).end_line();
  }
  out.flush();
}

void write_residuals(OutputFile& file, const Problem& problem, const FitResult& fit) {
  validate(problem);
  require_text_format(file);
  const std::size_t count = problem.distances.size();
  if (fit.residuals.size() != count || fit.points.size() != problem.labels.size() ||
      std::ranges::any_of(fit.outliers, [&](std::size_t k) { return k >= count; })) {
    throw InputError("the fit belongs to another problem");
  }
  const std::vector<std::string> cells = label_cells(problem);
  std::vector<bool> is_outlier(count);
  for (const std::size_t k : fit.outliers) is_outlier[k] = true;
  OutputBuffer out(file);
  out << "from,to," << value_columns(problem) << (problem.sd.empty() ? "" : ",sd");
  (out << (problem.squared ? ",fitted_length" : ",fitted") << ",residual,outlier").end_line();
  for (std::size_t k = 0; k < count; ++k) {
    write_reading(out, problem, cells, k);
    if (!problem.sd.empty()) out << ',' << problem.sd[k];
    out << ',' << fit.points.distance(problem.distances[k].a, problem.distances[k].b) << ',' << fit.residuals[k];
    (out << (is_outlier[k] ? ",yes" : ",no")).end_line();
  }
  out.flush();
}

void write_cover(OutputFile& file, const Problem& problem, const CliqueCover& cover) {
  const std::vector<std::string> cells = label_cells(problem);
  OutputBuffer out(file);
  for (const std::vector<Index>& clique : cover) {
    for (std::size_t k = 0; k < clique.size(); ++k) {
      if (clique[k] >= cells.size()) throw InputError("the cover names a point that the problem lacks");
      out << (k == 0 ? "" : ",") << cells[clique[k]];
    }
    out.end_line();
  }
  out.flush();
}

}  // namespace edmc
