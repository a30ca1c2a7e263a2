#include "io/sample.hpp"

#include <fmt/core.h>

#include "io/limits.hpp"
#include "io/values.hpp"

namespace edmc::io {
namespace {

constexpr std::size_t sample_bytes = std::size_t{1} << 15, sample_rows = 16;

SampleRow read_row(CellCursor& cursor, const Values& values, const Reading& reading) {
  SampleRow row{.line = cursor.line()};
  while (cursor.has_cell()) {
    if (row.cells.size() == limits::columns) {
      reading.fail(row.line, fmt::format("the row has more than the limit of {} cells", limits::columns));
    }
    const bool is_quoted = cursor.at_quote();
    const std::string_view text = cursor.cell();
    const Kind kind = text.empty()                        ? Kind::blank
                      : values.is_gap_word(trimmed(text)) ? Kind::gap
                      : looks_numeric(text)               ? Kind::number
                                                          : Kind::text;
    row.cells.push_back({std::string(text), kind, is_quoted});
    if (kind != Kind::blank) row.filled = row.cells.size();
  }
  return row;
}

/// A quote that is open at the end of `lines` is a fault only if they are the last to be sampled.
std::vector<SampleRow> read_rows(std::string_view lines, Line first_line, bool are_last, const Dialect& dialect,
                                 const Reading& reading) {
  const Values values(reading);
  std::vector<SampleRow> rows;
  CellCursor cursor(lines, first_line, dialect, reading);
  try {
    for (std::size_t end = 0; (rows.size() < sample_rows || end <= 2 * sample_bytes) && cursor.next_row();) {
      if (end > sample_bytes) reading.context.check();
      rows.push_back(read_row(cursor, values, reading));
      rows.back().end = end = cursor.position() - lines.data();
    }
  } catch (const UnclosedQuote&) {
    if (are_last) throw;
  }
  return rows;
}

/// Takes a first line such as "sep=;", which Excel reads.
std::optional<char> take_separator_hint(TextSource& text) {
  const std::string_view line = text.peek(1);
  if (line.size() != 6 || !line.starts_with("sep=") || std::string_view(",;|\t: ").find(line[4]) == npos) return {};
  text.consume(line.size());
  return line[4];
}

/// The last comment before `first_row`, without its mark.
SampleRow comment_above(std::string_view lines, Line line, Line first_row, const Dialect& dialect,
                        const Reading& reading) {
  std::string_view last;
  Line last_line = 0;
  for (; line < first_row; ++line) {
    const std::string_view text = trimmed(take_until(lines, '\n'));
    if (text.starts_with('#') || text.starts_with('%')) last = text.substr(1), last_line = line;
  }
  const std::string padded = std::string(last) + '\n' + std::string(TextSource::padding, '\0');
  const auto rows = read_rows({padded.data(), last.size() + 1}, last_line, false, dialect, reading);
  return rows.empty() ? SampleRow() : rows[0];
}

/// A line such as "#4,B,6" may be a row whose label starts with '#'.
void note_comments_like_rows(std::string_view lines, Line line, const Dialect& dialect, Reading& reading) {
  for (; !lines.empty() && !dialect.hash_labels; ++line) {
    const std::string_view text = take_until(lines, '\n');
    const bool is_marked =
        text.size() > 1 && (text[0] == '#' || text[0] == '%') && (is_digit(text[1]) || is_letter(text[1]));
    if (!is_marked || text.starts_with("#N/A") || std::ranges::count(text, dialect.separator) < 2 ||
        !is_digit(text.back())) {
      continue;
    }
    return reading.note(
        fmt::format("Line {} is left out as a comment; if it starts with a label, put that in quotes.", line));
  }
}

}  // namespace

std::optional<Number> SampleCell::value() const {
  Number number;
  const auto parses = [&](char mark) {
    return NumberParts::parse(trimmed(text), number, mark) == NumberParts::Syntax::ok;
  };
  return kind == Kind::number && (parses('.') || parses(',')) ? std::optional(number) : std::nullopt;
}

bool SampleCell::is_whole() const {
  if (is_digits(text)) return true;
  const std::optional<Number> number = value();
  return number && !NumberParts::is_negative(*number) && to_rational(*number).is_integer();
}

const SampleCell& SampleRow::operator[](std::size_t column) const {
  static const SampleCell blank;
  return column < cells.size() ? cells[column] : blank;
}

std::size_t SampleRow::count(Kind kind) const { return std::ranges::count(cells, kind, &SampleCell::kind); }

std::size_t count_in_column(SampleRows rows, std::size_t column, Kind kind) {
  return std::ranges::count_if(rows, [&](const SampleRow& row) { return row[column].kind == kind; });
}

bool is_numeric_column(SampleRows rows, std::size_t column) {
  return count_in_column(rows, column, Kind::number) > count_in_column(rows, column, Kind::text);
}

std::size_t widest(SampleRows rows) {
  std::size_t most = 0;
  for (const SampleRow& row : rows) most = std::max(most, row.filled);
  return most;
}

Sample::Sample(TextSource& source, Reading& reading) : text(source) {
  const std::optional<char> hint = take_separator_hint(text);
  std::string_view lines;
  for (std::size_t size = sample_bytes; rows.size() < sample_rows && size <= limits::line_bytes; size *= 2) {
    lines = text.peek(size);
    dialect = detect_dialect(lines, reading);
    dialect.separator = hint.value_or(dialect.separator);
    rows = read_rows(lines, text.line(), text.ends_with(lines) || size == limits::line_bytes, dialect, reading);
    if (text.ends_with(lines)) break;
    size = std::max(size, std::bit_floor(lines.size()));
  }
  if (rows.empty() && text.ends_with(lines)) reading.fail(0, "the file is empty, but for blank lines and comments");
  if (rows.empty())
    reading.fail(0, fmt::format("there is no row within the limit of {} MiB", limits::line_bytes >> 20));
  is_whole_file = text.ends_with(lines) && (rows.size() < sample_rows || lines.size() <= 2 * sample_bytes);
  comment = comment_above(lines, text.line(), rows[0].line, dialect, reading);
  note_comments_like_rows(lines, text.line(), dialect, reading);
}

void Sample::drop(std::size_t count) {
  if (count == 0) return;
  const std::size_t end = rows[count - 1].end;
  text.consume(end - std::exchange(consumed_, end));
  rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count));
  comment = {};
}

void Sample::drop_titles(std::size_t count, Reading& reading) {
  if (count == 0) return;
  std::string title;
  for (const SampleCell& cell : rows[0].cells)
    title += cell.text.empty() || title.empty() ? cell.text : ' ' + cell.text;
  const std::string lines = count == 1 ? fmt::format("Line {} is", rows[0].line)
                                       : fmt::format("Lines {} to {} are", rows[0].line, rows[count - 1].line);
  reading.note(fmt::format("{} left out as a title: {}.", lines, in_quotes(title)));
  drop(count);
}

void Sample::drop_margin() {
  std::size_t margin = 0;
  while (margin < widest(rows) && count_in_column(rows, margin, Kind::blank) == rows.size()) ++margin;
  // In a large table with no labels, the first columns may have values further down.
  if (margin == 0 || margin == widest(rows) ||
      (!is_whole_file && widest(rows) > sample_rows && is_numeric_column(rows, margin))) {
    return;
  }
  dialect.margin = margin;
  for (SampleRow& row : rows) {
    row.cells.erase(row.cells.begin(),
                    row.cells.begin() + static_cast<std::ptrdiff_t>(std::min(margin, row.cells.size())));
    row.filled -= std::min(margin, row.filled);
  }
}

void Sample::settle_decimal(const std::function<bool(std::size_t)>& holds_values, Reading& reading) {
  DecimalEvidence evidence;
  for (const SampleRow& row : rows) {
    for (std::size_t column = 0; column < row.filled; ++column) {
      if (row[column].kind == Kind::number && holds_values(column)) evidence.add(trimmed(row[column].text), row.line);
    }
  }
  dialect.decimal = evidence.mark(dialect.separator, reading);
}

}  // namespace edmc::io
