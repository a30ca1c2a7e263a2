#include "io/reading.hpp"

#include <fmt/core.h>

#include <array>

#include "edmc/error.hpp"
#include "io/label_text.hpp"
#include "io/limits.hpp"
#include "io/strings.hpp"
#include "io/unicode.hpp"

namespace edmc::io {
namespace {

Format format_named(const std::string& name) {
  constexpr std::array<std::string_view, 11> names = {
      "auto", "edges", "table", "labelled", "unlabelled", "rectangle", "phylip", "mtx", "tsplib", "nmr", "npy"};
  if (name.empty()) return Format::detect;
  const auto* found = std::ranges::find(names, lower_case(name));
  if (found != names.end()) return static_cast<Format>(found - names.begin());
  std::string choices;
  for (const std::string_view choice : names) choices += fmt::format("{}{}", choices.empty() ? "" : ", ", choice);
  throw InputError(fmt::format("there is no format {}; --format takes {}", in_quotes(name), choices));
}

}  // namespace

Reading::Reading(const std::string& file_name, const ReadOptions& read_options)
    : options(read_options), format(format_named(options.format)), context(options.run) {
  if (options.decimal && options.decimal != '.' && options.decimal != ',') {
    throw InputError("the decimal mark has to be a point or a comma");
  }
  input.problem.source = file_name == "-" ? "standard input" : file_name;
  input.problem.squared = options.squared;
  context.describe("reading " + printable(input.problem.source));
}

void Reading::fail(Line line, std::string_view cause) const {
  const std::string file = printable(input.problem.source, 4096);
  throw InputError(line == 0 ? fmt::format("{}: {}", file, cause) : fmt::format("{}, line {}: {}", file, line, cause));
}

std::string Reading::label(std::string_view cell, Line line) const {
  if (cell.empty()) fail(line, "a label is missing");
  cell = cell_label(cell);
  const bool is_ascii = std::ranges::all_of(cell, [](unsigned char c) { return c < 0x80; });
  if (!is_ascii && !is_utf8(cell)) met_windows_1252_ = true;
  std::string text = is_ascii ? std::string(cell) : join_accents(from_windows_1252(cell));
  if (text.size() > limits::label_bytes) {
    fail(line, fmt::format("the label {} is longer than the limit of {} bytes", in_quotes(text), limits::label_bytes));
  }
  return text;
}

std::size_t Reading::declared_size(std::string_view text, Line line) const {
  const std::optional<std::size_t> size = to_count(text);
  if (!size || *size == 0) fail(line, fmt::format("expected a number of points, not {}", in_quotes(text)));
  if (*size > limits::declared_points) {
    fail(line, fmt::format("the declared size {} is past the limit of {}", printable(text), limits::declared_points));
  }
  return *size;
}

}  // namespace edmc::io
