// Lines above the header, which people add to say what a file holds.
#include "io/column_names.hpp"
#include "io/sample.hpp"

namespace edmc::io {
namespace {

constexpr std::size_t most_titles = 30;

std::size_t cells_in_use(const SampleRow& row) { return row.cells.size() - row.count(Kind::blank); }
bool is_all_words(const SampleRow& row) { return row.count(Kind::number) == 0 && row.count(Kind::text) >= 2; }

/// Whether the row starts with a number among its first three cells, in the same pattern as a later row.
bool resembles_data(const SampleRow& row, SampleRows later) {
  const auto pattern = [](const SampleRow& of) { return std::array{of[0].kind, of[1].kind, of[2].kind}; };
  return std::ranges::count(pattern(row), Kind::number) > 0 &&
         std::ranges::any_of(later, [&](const SampleRow& other) { return pattern(other) == pattern(row); });
}

/// One word alone starts a triangle that has no diagonal, or heads a table of one column.
bool is_lone_label(SampleRows later) {
  const auto ends_in_zero = [](const SampleRow& row) { return row[row.filled - 1].is_zero(); };
  const bool has_diagonal = later.size() > 1 && std::ranges::all_of(later, ends_in_zero);
  return later[0].filled <= 2 && !is_all_words(later[0]) && cells_in_use(later[0]) + later[0].count(Kind::gap) > 1 &&
         !has_diagonal;
}

bool is_title(const SampleRow& row, SampleRows later, char separator) {
  const SampleRow& next = later[0];
  if (row.count(Kind::text) == 0) {
    // A count of the rows, above a bare matrix.
    return row.filled == 1 && next.filled > 2 && to_count(row[0].text) == next.filled;
  }
  if (cells_in_use(row) == 1) {
    const bool heads_column = row[0].kind == Kind::blank && row.filled >= widest(later) && !is_all_words(next);
    return !heads_column && (row[0].kind == Kind::blank || !is_lone_label(later));
  }
  if (resembles_data(row, later)) return false;
  const bool stands_apart = next.line > row.line + 1;
  if (is_all_words(next)) return stands_apart || row.filled != next.filled;
  if (row.count(Kind::text) < 2) return false;
  const auto names_a_row = [&](const SampleCell& cell) {
    return std::ranges::any_of(later, [&](const SampleRow& other) { return other[0].text == cell.text; });
  };
  if (std::ranges::any_of(row.cells, names_a_row)) return false;
  const bool may_label_columns =
      next.count(Kind::text) == 0 &&
      (row.filled > most_titles || row.filled == later.size() || row.filled == later.size() + 1);
  return row.filled + 1 < next.filled || (separator == ' ' && stands_apart && !may_label_columns);
}

/// The first row that names the columns of an edge list beyond doubt, and has no data above it.
std::optional<std::size_t> find_edge_header(SampleRows rows) {
  for (std::size_t k = 0; k < std::min(rows.size(), most_titles); ++k) {
    const NamedColumns names(rows[k]);
    if (!names.is_telling || !names.has_ends() || !names.has_values()) continue;
    const std::size_t value = std::min(names.column(Role::distance), names.column(Role::lower));
    const auto is_data = [&](const SampleRow& row) {
      return row.filled == rows[k].filled && row[value].kind == Kind::number;
    };
    // A title such as "distance from post to post" has the words, but no numbers under them.
    if (k + 1 < rows.size() && rows[k + 1][value].kind == Kind::text && rows[k + 1].filled != rows[k].filled) continue;
    return std::ranges::any_of(rows.first(k), is_data) ? std::nullopt : std::optional(k);
  }
  return std::nullopt;
}

/// The first row of words that names the row under it, and is wider than all above it.
std::optional<std::size_t> find_table_header(SampleRows rows) {
  for (std::size_t k = 0; k + 1 < std::min(rows.size(), most_titles); ++k) {
    const SampleRow& next = rows[k + 1];
    if (!is_all_words(rows[k]) || next.count(Kind::text) != 1 || next[0].kind != Kind::text) continue;
    if (widest(rows.first(k)) < rows[k].filled &&
        std::ranges::count(rows[k].cells, next[0].text, &SampleCell::text) > 0)
      return k;
  }
  return std::nullopt;
}

}  // namespace

std::size_t count_titles(const Sample& sample) {
  const SampleRows rows = SampleRows(sample.rows).first(std::min(sample.rows.size(), 2 * most_titles));
  if (const auto header = find_edge_header(rows)) return *header;
  if (const auto header = find_table_header(rows)) return *header;
  std::size_t count = 0;
  while (count + 1 < rows.size() && count < most_titles &&
         is_title(rows[count], rows.subspan(count + 1), sample.dialect.separator)) {
    ++count;
  }
  return count;
}

}  // namespace edmc::io
