// TSPLIB files with explicit edge weights.
#include <fmt/core.h>

#include "io/formats.hpp"
#include "io/grid.hpp"

namespace edmc::io {
namespace {

/// Which cells the weights fill, row after row. One half by columns is the other half by rows.
struct Arrangement {
  bool lower = false, diagonal = false, upper = false;
};

std::optional<Arrangement> arrangement_named(std::string_view name) {
  if (name == "full_matrix") return Arrangement{true, true, true};
  const bool diagonal = name.find("_diag_") != npos;
  if (is_one_of(name, "lower_row lower_diag_row upper_col upper_diag_col")) return Arrangement{true, diagonal, false};
  if (is_one_of(name, "upper_row upper_diag_row lower_col lower_diag_col")) return Arrangement{false, diagonal, true};
  return std::nullopt;
}

/// Takes the keyword that starts a line, and the colon after it if there is one.
std::string take_keyword(std::string_view& line) {
  line = trimmed(line);
  const std::string_view keyword = line.substr(0, line.find_first_of(": \t"));
  line = trimmed(line.substr(keyword.size()));
  if (line.starts_with(':')) line = trimmed(line.substr(1));
  return lower_case(keyword);
}

bool is_section_end(std::string_view word) {
  return !word.empty() && is_letter(word[0]) && (lower_case(word) == "eof" || word.find('_') != npos);
}

Grid read_weights(WordCursor& words, std::size_t count, Arrangement cells, const Values& values, Reading& reading) {
  Grid grid;
  bool noted_diagonal = false;
  for (std::size_t row = 0; row < count; ++row) {
    grid.emplace_back();
    const std::size_t begin = cells.lower ? 0 : cells.diagonal ? row : row + 1;
    const std::size_t end = cells.upper ? count : cells.diagonal ? row + 1 : row;
    for (std::size_t column = begin; column < end; ++column) {
      const std::string_view word = words.word_on_any_line();
      if (word.empty() || is_section_end(word)) {
        reading.fail(words.line(), fmt::format("the weights end in row {}, too soon for DIMENSION {}", row + 1, count));
      }
      Number value;
      if (!values.read(word, words.line(), value)) continue;
      if (column != row) {
        grid[row].push_back({std::move(value), static_cast<Index>(column), words.line()});
      } else if (!NumberParts::is_zero(value) && !std::exchange(noted_diagonal, true)) {
        reading.note(fmt::format("The diagonal holds {}, which keeps a tour from staying put, and is not used.",
                                 printable(word)));
      }
    }
  }
  if (looks_numeric(words.word_on_any_line())) {
    reading.fail(words.line(),
                 fmt::format("there are more weights than DIMENSION {} and EDGE_WEIGHT_FORMAT call for", count));
  }
  return grid;
}

}  // namespace

bool is_tsplib(std::string_view head) {
  std::size_t keywords = 0;
  while (!head.empty()) {
    std::string_view line = take_until(head, '\n');
    const bool has_colon = line.find(':') != npos;
    const std::string keyword = take_keyword(line);
    if (has_colon && keyword == "edge_weight_type") return true;
    if (keywords > 0 && is_one_of(keyword, "edge_weight_section node_coord_section")) return true;
    if (!has_colon && !keyword.empty()) return false;
    keywords += keyword == "dimension";
  }
  return false;
}

void read_tsplib(TextSource& text, Reading& reading) {
  WordCursor words(text.peek(npos), text.line(), reading.context);
  std::size_t count = 0;
  std::optional<Arrangement> cells;
  while (words.next_line()) {
    const std::string keyword = take_keyword(words.rest), value = lower_case(words.rest.substr(0, 40));
    if (keyword == "dimension") count = reading.declared_size(words.rest, words.line());
    if (keyword == "edge_weight_type" && value != "explicit") {
      reading.fail(
          words.line(),
          fmt::format("EDGE_WEIGHT_TYPE is {}: the file holds coordinates, not distances; only EXPLICIT is read",
                      in_quotes(words.rest)));
    }
    if (keyword == "edge_weight_format") cells = arrangement_named(value);
    if (keyword != "edge_weight_section") continue;
    if (count == 0) reading.fail(words.line(), "DIMENSION has to come before the weights");
    if (!cells)
      reading.fail(words.line(),
                   "an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW has to come before the weights");
    const Values values(reading);
    Grid grid = read_weights(words, count, *cells, values, reading);
    reading.input.form = "TSPLIB matrix";
    return add_unlabelled(std::move(grid), count, count, values, reading);
  }
  reading.fail(0, "there is no EDGE_WEIGHT_SECTION: the file holds no distances, though it may hold coordinates");
}

}  // namespace edmc::io
