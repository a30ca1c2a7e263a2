// Whether a delimited file is an edge list or a table.
#include <set>

#include "io/edge_list.hpp"
#include "io/formats.hpp"
#include "io/output_buffer.hpp"
#include "io/table.hpp"

namespace edmc::io {
namespace {

bool is_no_length(const SampleCell& cell) { return cell.is_empty() || cell.is_zero(); }

/// Whether the first row holds the labels of the others, each above a zero or a gap.
bool has_labels_on_both_sides(SampleRows rows) {
  const SampleRow& header = rows[0];
  const SampleRows body = rows.subspan(1, std::min<std::size_t>(rows.size() - 1, 32));
  const std::size_t shift = widest(body) > header.filled ? 1 : 0;
  if (shift == 0 && header[0].kind == Kind::number) return false;
  return !body.empty() && std::ranges::all_of(body, [&](const SampleRow& row) {
    const auto place = std::find_if(header.cells.begin() + 1 - std::ptrdiff_t(shift), header.cells.end(),
                                    [&](const SampleCell& cell) { return cell.text == row[0].text; });
    return place != header.cells.end() && is_no_length(row[place - header.cells.begin() + shift]);
  });
}

/// Whether these rows, from the column `first` on, are a square of numbers as a distance table has them.
bool is_bare_square(SampleRows rows, std::size_t first) {
  const std::size_t size = rows.size();
  if (size < 2 || size > 12 || widest(rows) > first + size || rows.back().cells.size() + 1 < first + size) return false;
  std::size_t lengths_on_diagonal = 0, clashes = 0;
  for (std::size_t i = 0; i < size; ++i) {
    if (rows[i].count(Kind::text) > first) return false;
    lengths_on_diagonal += !is_no_length(rows[i][first + i]);
    for (std::size_t j = 0; j < i; ++j) {
      const SampleCell &below = rows[i][first + j], &above = rows[j][first + i];
      clashes += !is_no_length(below) && !is_no_length(above) && below.value() != above.value();
    }
  }
  const bool is_full = widest(rows) == first + size;
  // Three rows of an edge list have zeros on the diagonal, or agree across it, more often than chance suggests.
  if (first + size <= 3) {
    const bool has_zero_diagonal = size == 3 && rows[0][0].is_zero() && rows[1][1].is_zero() && rows[2][2].is_zero();
    return has_zero_diagonal || (is_full && clashes == 0 && lengths_on_diagonal <= (size == 3 ? 1 : 0));
  }
  return is_full && 2 * lengths_on_diagonal < size;
}

bool is_ragged(SampleRows rows) {
  return rows.size() > 1 && rows[0].cells.size() != rows[1].cells.size() &&
         std::min(rows.front().filled, rows.back().filled) <= 2;
}

bool names_edge_columns(const SampleRow& header, SampleRows body) {
  const NamedColumns names(header);
  if (header.filled < 3 || !(names.has_ends() || names.has_values())) return false;
  if (names.is_telling)
    return header.filled <= 3 || names.has_ends() || !std::ranges::all_of(body, [](const SampleRow& row) {
             return row[0].kind == Kind::text && row.count(Kind::text) == 1;
           });
  if (!names.has_ends() || (!names.has_values() && !names.has(Role::weight)) || is_ragged(body)) return false;
  // Single letters may as well be the labels of a table, which has lengths under them.
  return std::ranges::all_of(body, [&](const SampleRow& row) {
    const SampleCell &from = row[names.column(Role::from)], &to = row[names.column(Role::to)];
    if (from.kind == Kind::text || to.kind == Kind::text) return true;
    return from.is_whole() && to.is_whole() && (row[0].kind != Kind::text || names.roles[0] != Role::other);
  });
}

/// Whether three columns of numbers make a graph, as whole coordinates would not.
bool is_numbered_graph(SampleRows rows, bool is_whole_file) {
  const auto may_be_label = [](const SampleCell& cell) {
    return cell.kind == Kind::number ? cell.is_whole() : cell.kind != Kind::blank;
  };
  std::set<std::string_view> points, firsts;
  bool has_length = false;
  for (const SampleRow& row : rows) {
    if (!may_be_label(row[0]) || !may_be_label(row[1])) return false;
    firsts.insert(row[0].text);
    points.insert(row[0].text), points.insert(row[1].text);
    has_length = has_length || !row[2].is_zero();
  }
  // Names that never repeat, beside two columns of numbers, are the labels of rows.
  if (firsts.size() == rows.size() && count_in_column(rows, 0, Kind::text) == rows.size() &&
      count_in_column(rows, 1, Kind::text) == 0)
    return false;
  return has_length &&
         (!is_whole_file || points.size() <= rows.size() + 1 || (rows.size() < 3 && rows[0][0].kind != Kind::text));
}

bool has_two_columns_of_labels(SampleRows rows) {
  std::size_t used = 0, with_words = 0;
  for (std::size_t column = 0; column < std::min<std::size_t>(widest(rows), 12) && used < 3; ++column) {
    const std::size_t words = count_in_column(rows, column, Kind::text);
    used += count_in_column(rows, column, Kind::blank) < rows.size();
    with_words += 2 * words > rows.size() || (column == 0 && words > 0 && !is_numeric_column(rows, 0));
  }
  return with_words >= 2;
}

bool is_edge_list(const Sample& sample) {
  const SampleRows rows = sample.rows;
  const bool starts_with_words = rows[0].count(Kind::number) == 0 && rows[0].count(Kind::text) >= 2 && rows.size() > 1;
  const SampleRows body = rows.subspan(starts_with_words || rows[0][0].kind == Kind::blank ? 1 : 0);
  if (names_edge_columns(rows[0], rows.subspan(1))) return true;
  if (names_edge_columns(sample.comment, rows) && sample.comment.filled == widest(rows) &&
      NamedColumns(sample.comment).has_ends())
    return true;
  if (body.empty()) return false;
  if (has_two_columns_of_labels(body)) return true;

  // A first row that is too short may hold the counts of points and pairs.
  const SampleRows list =
      body.subspan(body.size() > 3 && body[0].filled < 3 && !is_ragged(body.subspan(1)) && body[1].filled == 3 ? 1 : 0);
  const auto is_triple = [](const SampleRow& row) {
    return row.count(Kind::number) <= 3 && row.cells.size() >= 3 && row[3].kind != Kind::number;
  };
  if (rows[0][0].kind == Kind::blank || is_ragged(list) ||
      2 * static_cast<std::size_t>(std::ranges::count_if(list, is_triple)) <= list.size())
    return false;
  const auto is_coordinate = [](const SampleCell& cell) { return ColumnName(cell.text).is_coordinate(); };
  if (starts_with_words && std::ranges::count_if(rows[0].cells, is_coordinate) >= 2) return false;
  return is_numbered_graph(list, sample.is_whole_file);
}

bool is_plain_table(SampleRows rows) {
  const NamedColumns names(rows[0]);
  const bool names_ends = names.is_telling && names.has_ends();
  if (names_ends && names.roles[0] == Role::from) return false;
  const bool has_header = rows[0].count(Kind::text) >= 2 || rows[0].filled == rows.size() - 1;
  return has_labels_on_both_sides(rows) || is_bare_square(rows, 0) || is_bare_square(rows, 1) ||
         (has_header && is_bare_square(rows.subspan(1), 0) && !names_ends);
}

}  // namespace

void read_delimited(TextSource& text, Reading& reading) {
  Sample sample(text, reading);
  const bool is_headed = sample.rows[0][0].kind != Kind::text && has_labels_on_both_sides(sample.rows);
  if (!is_headed) sample.drop_titles(count_titles(sample), reading);
  if (const SampleRow& first = sample.rows[0]; sample.rows.size() == 1 && first.count(Kind::text) > 1 &&
                                               first.count(Kind::number) + first.count(Kind::gap) == 0 &&
                                               !is_digit(first[2].text[0])) {
    reading.fail(first.line, "the file is empty, but for this header");
  }
  sample.drop_margin();

  const bool detects = reading.format == Format::detect;
  const bool is_table =
      detects ? is_plain_table(sample.rows) : reading.format != Format::edges && reading.format != Format::nmr;
  if (is_table) return read_table(sample, reading);

  const bool is_named_nmr =
      detects && has_extension(reading.input.problem.source, ".nmr") && sample.rows[0][0].is_whole();
  const bool may_be_nmr = detects && (sample.dialect.separator == ' ' || sample.dialect.separator == '\t') &&
                          !NamedColumns(sample.comment).has_ends();
  if (reading.format == Format::nmr || is_named_nmr || may_be_nmr) {
    if (const auto layout = nmr_layout(sample.rows, reading.format == Format::nmr || is_named_nmr)) {
      reading.input.form = "MDjeep list of bounds";
      return read_edge_list(sample, *layout, reading);
    }
    if (!detects)
      reading.fail(sample.rows[0].line,
                   "an .nmr list has 4, 8 or 10 columns, not " + std::to_string(sample.rows[0].filled));
  }
  if (detects && !is_edge_list(sample)) return read_table(sample, reading);
  reading.input.form = "edge list";
  const EdgeLayout layout = edge_layout(sample, reading);
  read_edge_list(sample, layout, reading);
}

}  // namespace edmc::io
