// Coordinates as CSV, XYZ or NumPy arrays.
#include "io/write_points.hpp"

#include <algorithm>
#include <array>

#include "edmc/error.hpp"
#include "edmc/io.hpp"
#include "io/label_text.hpp"
#include "io/output_buffer.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

using io::OutputBuffer;

void require_rows(const Problem& problem, const Points& points) {
  if (points.size() != problem.labels.size()) throw InputError("there must be one row of coordinates for each label");
}

void write_csv_header(OutputBuffer& out, std::size_t dimension, std::string_view last_column) {
  out << "label";
  for (std::size_t k = 0; k < dimension; ++k) {
    out << ',' << (dimension <= 3 ? std::string(1, "xyz"[k]) : 'x' + std::to_string(k + 1));
  }
  if (!last_column.empty()) out << ',' << last_column;
  out.end_line();
}

void write_csv_cells(OutputBuffer& out, const std::string& label, std::span<const double> coordinates) {
  out << io::label_cell(label);
  for (const double coordinate : coordinates) out << ',' << coordinate;
}

/// One frame: a count, a comment, and for each point a word and three coordinates.
void write_xyz(OutputBuffer& out, const Problem& problem, const Points& points, std::string_view comment) {
  out << std::to_string(points.size()) << '\n' << comment << '\n';
  for (std::size_t point = 0; point < points.size(); ++point) {
    std::string word = problem.labels[point].empty() ? "_" : problem.labels[point];
    std::ranges::replace_if(
        word, [](unsigned char c) { return c <= ' ' || c == 0x7F; }, '_');
    out << word;
    for (std::size_t k = 0; k < 3; ++k) out << ' ' << (k < points.dimension() ? points[point][k] : 0.0);
    out.end_line();
  }
}

}  // namespace

void check_points_format(const std::string& path, std::size_t dimension) {
  if (io::has_extension(path, ".xyz") && dimension > 3) {
    throw OutputError("cannot write " + printable(path, 400) +
                      ": an XYZ file holds at most 3 dimensions; use .csv or .npy");
  }
}

bool holds_standard_deviations(const std::string& path) {
  return !io::has_extension(path, ".npy") && !io::has_extension(path, ".xyz");
}

void write_points(OutputFile& file, const Problem& problem, const Points& points, std::span<const double> sd) {
  require_rows(problem, points);
  if (!sd.empty() && sd.size() != points.size()) throw InputError("there must be one sd for each point");
  check_points_format(file.path(), points.dimension());
  OutputBuffer out(file);
  if (io::has_extension(file.path(), ".npy")) {
    out.npy_header(std::array{points.size(), points.dimension()});
    out.binary(points.values());
  } else if (io::has_extension(file.path(), ".xyz")) {
    write_xyz(out, problem, points, "written by edmc");
  } else {
    write_csv_header(out, points.dimension(), sd.empty() ? "" : "sd");
    for (std::size_t point = 0; point < points.size(); ++point) {
      write_csv_cells(out, problem.labels[point], points[point]);
      if (!sd.empty()) out << ',' << sd[point];
      out.end_line();
    }
  }
  out.flush();
}

void write_shapes(OutputFile& file, const Problem& problem, std::span<const Points> shapes) {
  const std::size_t dimension = shapes.empty() ? 0 : shapes[0].dimension();
  for (const Points& shape : shapes) {
    require_rows(problem, shape);
    if (shape.dimension() != dimension) throw InputError("all shapes must have the same dimension");
  }
  check_points_format(file.path(), dimension);
  OutputBuffer out(file);
  if (io::has_extension(file.path(), ".npy")) {
    out.npy_header(std::array{shapes.size(), problem.labels.size(), dimension});
    for (const Points& shape : shapes) out.binary(shape.values());
  } else if (io::has_extension(file.path(), ".xyz")) {
    for (std::size_t k = 0; k < shapes.size(); ++k)
      write_xyz(out, problem, shapes[k], "shape " + std::to_string(k + 1));
  } else {
    write_csv_header(out, dimension, "shape");
    for (std::size_t k = 0; k < shapes.size(); ++k) {
      for (std::size_t point = 0; point < shapes[k].size(); ++point) {
        write_csv_cells(out, problem.labels[point], shapes[k][point]);
        (out << ',' << std::to_string(k + 1)).end_line();
      }
    }
  }
  out.flush();
}

}  // namespace edmc
