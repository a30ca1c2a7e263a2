// Where a table has its labels, and which column each of its cells is in.
#include <fmt/core.h>

#include <set>

#include "io/table.hpp"

namespace edmc::io {
namespace {

using Rows = std::span<const TableRow>;

struct Sides {
  bool header = false, row_labels = false;
};

std::size_t most_filled(Rows rows) {
  std::size_t most = 0;
  for (const TableRow& row : rows) most = std::max<std::size_t>(most, row.filled);
  return most;
}

/// Whether row k has a zero in column k + shift for most k, where column -1 is the lead.
bool has_zero_diagonal(Rows rows, std::ptrdiff_t shift) {
  std::size_t zeros = 0;
  for (std::ptrdiff_t k = 0; k < std::ssize(rows); ++k) {
    zeros += k + shift < 0 ? SampleCell{rows[k].lead, Kind::number}.is_zero() : rows[k].has_zero_at(k + shift);
  }
  return 2 * zeros > rows.size();
}

/// Whether the lead cells differ, and are the cells of the first row from `start` on.
bool names_the_rows(const SampleRow& first, std::size_t start, Rows rows) {
  if (first.filled != rows.size() + start) return false;
  std::set<std::string_view> names;
  for (std::size_t k = start; k < first.filled; ++k) names.insert(first[k].text);
  return std::ranges::all_of(rows, [&](const TableRow& row) { return names.erase(row.lead) == 1; });
}

bool counts_up(const SampleRow& row, std::size_t start) {
  const std::size_t origin = row[start].text == "0" ? 0 : 1;
  for (std::size_t k = start; k < row.filled; ++k) {
    if (row[k].text != std::to_string(origin + k - start)) return false;
  }
  return true;
}

/// The first row of a symmetric matrix is its first column, so under a blank corner, numbers may be labels or lengths.
bool numbers_are_labels(const TableRows& table, const Reading& reading) {
  const SampleRow& first = table.first;
  if (first[0].kind == Kind::text || (first[0].kind == Kind::blank && first[1].is_quoted)) return true;
  if (first[0].kind == Kind::number) return false;
  bool has_zeros = false;
  for (std::size_t k = 0; k < table.rest.size(); ++k) {
    has_zeros = has_zeros || table.rest[k].has_zero_at(k) || table.rest[k].lead != first[k + 1].text;
  }
  if (has_zeros || (first[0].kind == Kind::blank && counts_up(first, 1))) return true;
  const bool are_whole = std::all_of(first.cells.begin() + 1, first.cells.begin() + std::ssize(table.rest) + 1,
                                     [](const SampleCell& cell) { return is_digits(cell.text); });
  if (first[0].kind == Kind::gap || !are_whole) return false;
  reading.fail(
      first.line,
      "the first row and column may be labels or distances; say which with --format labelled or --format unlabelled");
}

/// A table in which the first row holds no word after its lead cell.
Sides sides_without_words(const TableRows& table, const Reading& reading) {
  const SampleRow& first = table.first;
  const Rows rest = table.rest;
  if (!rest.empty() && names_the_rows(first, 1, rest) && (table.leads_are_words || numbers_are_labels(table, reading)))
    return {true, true};
  const std::size_t cells = std::max<std::size_t>(most_filled(rest) + 1, first.filled);
  if (names_the_rows(first, 0, rest) && cells == first.filled + 1) return {true, true};
  if (table.leads_are_words) {
    // A data row would have a word for its label, and as many cells as the others.
    const bool lacks_label = first[0].kind == Kind::blank ||
                             (first[0].kind == Kind::number && cells == first.filled + 1 && first.filled > 2);
    return {lacks_label, true};
  }
  if (first[0].kind == Kind::text) return {false, true};
  // pandas numbers both sides of a frame with no names.
  if (first[0].kind == Kind::blank && first.filled > 2 && first[1].text == "0" && counts_up(first, 1) &&
      !rest.empty() && !rest[0].lead.empty()) {
    return {true, true};
  }
  // Under a blank corner, a matrix with no labels would be square, and blank all along its diagonal.
  const bool has_ids =
      first[0].kind == Kind::blank &&
      std::all_of(first.cells.begin() + 1,
                  first.cells.begin() + static_cast<std::ptrdiff_t>(std::max<std::size_t>(first.filled, 1)),
                  [](const SampleCell& cell) { return is_digits(cell.text); });
  if (has_ids && !rest.empty() && std::ranges::all_of(rest, is_digits, &TableRow::lead) &&
      (cells != rest.size() + 1 || rest[0].has_length_at(0)))
    return {true, true};
  if (cells == rest.size() && first.filled == cells && has_zero_diagonal(rest, -1)) return {true, false};
  return {false, cells == rest.size() + 2 && first[1].is_zero() && (rest.empty() || has_zero_diagonal(rest, 1))};
}

Sides sides_of(const TableRows& table, const Reading& reading) {
  if (reading.format == Format::labelled) return {true, true};
  if (reading.format == Format::unlabelled) return {false, false};
  const SampleRow& first = table.first;
  const Rows rest = table.rest;
  if (first.count(Kind::text) == (first[0].kind == Kind::text ? 1 : 0)) {
    const bool heads_bare_matrix = first[0].kind == Kind::text && !table.leads_are_words &&
                                   first.filled == rest.size() && has_zero_diagonal(rest, -1);
    return heads_bare_matrix ? Sides{true, false} : sides_without_words(table, reading);
  }
  // A row that starts on the diagonal, and is mostly numbers, has a faulty number.
  const bool starts_on_diagonal = first[0].is_zero() || first[0].kind == Kind::gap;
  if (starts_on_diagonal && 2 * first.count(Kind::text) < first.filled && first.filled == rest.size() + 1 &&
      most_filled(rest) < first.filled && !table.leads_are_words)
    return {false, false};
  const bool has_corner = first[0].kind == Kind::blank || names_the_rows(first, 1, rest);
  const bool rows_are_longer = most_filled(rest) == first.filled;
  const bool is_square_under_corner = first.filled == rest.size() + 1 && has_zero_diagonal(rest, 0);
  const bool leads_are_filled = std::ranges::none_of(rest, &std::string::empty, &TableRow::lead);
  return {true, table.leads_are_words || has_corner || rows_are_longer ||
                    (is_square_under_corner && leads_are_filled) || reading.format == Format::rectangle};
}

/// R's write.table, and tables that are laid out with spaces, have no cell above the row labels.
bool has_corner_cell(const SampleRow& first, Rows rows) {
  if (first[0].kind == Kind::blank) return true;
  const bool starts_at_second_point =
      !rows.empty() && rows[0].lead == first[1].text && rows[0].filled == 1 && rows[0].has_length_at(0);
  if (starts_at_second_point && rows.size() > 1 && rows[1].filled == 2) return false;
  if (names_the_rows(first, 1, rows)) return true;
  return most_filled(rows) != first.filled && std::ranges::find(rows, first[0].text, &TableRow::lead) == rows.end();
}

/// The number of rows from the top whose widths go up or down in steps of 1.
std::size_t count_steps(Rows rows, int step) {
  std::size_t count = 1;
  while (count < rows.size() && rows[count].width == rows[count - 1].width + step) ++count;
  return count;
}

void drop_empty_columns(Table& table, std::size_t& columns, const Reading& reading) {
  const bool has_header = table.header_line != 0;
  if (has_header ? std::ranges::none_of(table.columns, &std::string::empty) : columns <= table.rows.size()) return;
  std::vector<Line> used(columns);  // Not 0 for a column that is in use.
  for (const TableRow& row : table.rows) {
    for (const Entry& entry : row.entries) used[entry.column] = row.line + 1;
  }
  std::vector<Index> place(columns);
  Index kept = 0;
  for (std::size_t k = 0; k < columns; ++k) {
    if (has_header && table.columns[k].empty() && used[k] != 0) {
      reading.fail(used[k] - 1,
                   fmt::format("there is a value in a column that has no label on line {}", table.header_line));
    }
    place[k] = kept, kept += has_header ? !table.columns[k].empty() : used[k] != 0;
  }
  if (!has_header && kept != table.rows.size()) return;
  std::erase(table.columns, "");
  columns = kept;
  for (TableRow& row : table.rows) {
    for (Entry& entry : row.entries) entry.column = place[entry.column];
  }
}

[[noreturn]] void refuse_width(const TableRow& row, std::size_t has, std::size_t expected, const Reading& reading) {
  reading.fail(row.line, fmt::format("the row has {}, where {} expected{}", counted(has, "value"),
                                     expected == 1 ? "1 is" : fmt::format("{} are", expected),
                                     has < expected ? "; mark each gap with *" : ""));
}

}  // namespace

Table find_labels(TableRows rows, const Values& values, const Reading& reading) {
  const Sides sides = sides_of(rows, reading);
  const SampleRow& first = rows.first;
  Table table{.has_row_labels = sides.row_labels, .rows = std::move(rows.rest)};
  if (sides.header) {
    const bool has_corner = sides.row_labels && has_corner_cell(first, table.rows);
    table.header_line = first.line, table.corner = has_corner ? first[0].text : "";
    for (std::size_t k = has_corner ? 1 : 0; k < first.filled; ++k) table.columns.push_back(first[k].text);
  } else {
    table.rows.insert(table.rows.begin(), table_row(first, values));
  }
  if (table.rows.empty())
    reading.fail(first.line, "the table is empty: there is no row under this one, which is read as a header");
  for (std::size_t k = 0; k < table.rows.size() && !sides.row_labels; ++k) {
    if (k % 64 == 63) reading.context.check();
    table.rows[k].read_lead_as_value(values);
  }
  return table;
}

std::pair<std::size_t, bool> align_rows(Table& table, const Reading& reading) {
  const Rows rows = table.rows;
  const bool has_header = table.header_line != 0;
  Index spare = rows[0].width, narrowest = rows[0].width;  // Spare cells are blank, and end every row.
  for (const TableRow& row : rows)
    spare = std::min(spare, row.width - row.filled), narrowest = std::min(narrowest, row.width);
  std::size_t columns =
      has_header ? table.columns.size() : std::max(most_filled(rows), std::min<std::size_t>(rows.size(), narrowest));
  for (const TableRow& row : rows) {
    if (row.filled > columns) refuse_width(row, row.filled, columns, reading);
  }
  if (narrowest >= columns && columns > 0)
    return drop_empty_columns(table, columns, reading), std::pair(columns, false);

  const std::size_t top = rows.front().width - spare, bottom = rows.back().width - spare;
  const std::size_t up = top <= 1 ? count_steps(rows, 1) : 0, down = count_steps(rows, -1);
  if (!has_header) columns = std::max(columns, rows.size());
  if (up == rows.size() && bottom + 1 >= columns) return {columns, true};
  if (down == rows.size() && bottom <= 1 && top + 1 >= columns) {
    for (TableRow& row : table.rows) {
      for (Entry& entry : row.entries) entry.column += columns - (row.width - spare);
    }
    return {columns, true};
  }
  if (up > 1 && up < rows.size()) refuse_width(rows[up], rows[up].width - spare, top + up, reading);
  if (down > 2 && down < rows.size() && top >= down)
    refuse_width(rows[down], rows[down].width - spare, top - down, reading);
  if (up == rows.size())
    reading.fail(rows.back().line, fmt::format("the triangle ends here, too soon for {}", counted(columns, "column")));
  // With no header, the odd row is one that differs from most.
  const std::size_t usual = has_header                                         ? columns
                            : rows[rows.size() / 2].width == rows.back().width ? rows.back().width
                                                                               : rows[0].width;
  const auto odd =
      std::ranges::find_if(rows, [&](const TableRow& row) { return row.width < usual || row.filled > usual; });
  if (odd == rows.end()) refuse_shape(rows.size(), usual, reading);
  refuse_width(*odd, odd->width, usual, reading);
}

}  // namespace edmc::io
