// Known coordinates: a label and its coordinates on each row.
#include <fmt/core.h>

#include <unordered_map>

#include "edmc/io.hpp"
#include "io/anchor_columns.hpp"
#include "io/blocks.hpp"
#include "io/values.hpp"

namespace edmc {
namespace io {
namespace {

bool has_header(SampleRows rows) {
  const SampleRow& first = rows[0];
  const auto starts_with_digit = [](const SampleCell& cell) { return is_digit(cell.text[0]); };
  if (first[0].kind == Kind::blank) return true;
  return first.count(Kind::number) == 0 && first.filled > 1 &&
         std::none_of(first.cells.begin() + 1, first.cells.end(), starts_with_digit);
}

Anchor read_anchor(CellCursor& cursor, const AnchorColumns& columns, const Values& values, const Reading& reading) {
  std::vector<std::string_view> cells;
  while (cursor.has_cell()) {
    const std::string_view cell = cursor.cell();
    if (cells.size() < columns.width) {
      cells.push_back(cell);
    } else if (!cell.empty()) {
      reading.fail(cursor.line(), in_quotes(cell) + " stands past the last column");
    }
  }
  cells.resize(columns.width);
  Anchor anchor{reading.label(cells[columns.label], cursor.line()), {}};
  for (const std::size_t column : columns.axes) {
    if (values.read(cells[column], cursor.line(), anchor.coordinates.emplace_back())) continue;
    reading.fail(cursor.line(),
                 fmt::format("coordinate {} of {} is missing", anchor.coordinates.size(), in_quotes(anchor.label)));
  }
  return anchor;
}

AnchorColumns find_columns(Sample& sample, Reading& reading) {
  sample.drop(count_titles(sample));
  sample.drop_margin();
  const SampleRows rows = sample.rows;
  const Line line = rows[0].line;
  const bool is_headed = has_header(rows);
  if (is_headed && rows.size() == 1) reading.fail(line, "there is no anchor under the header");
  AnchorColumns columns = is_headed ? columns_by_name(rows[0], rows.subspan(1), reading) : columns_by_content(rows);
  if (columns.axes.empty()) reading.fail(line, "no column holds coordinates; the header is label,x,y,...");
  if (columns.axes.size() > limits::dimension)
    reading.fail(line, fmt::format("more than the limit of {} dimensions", limits::dimension));
  sample.drop(is_headed ? 1 : 0);
  sample.settle_decimal([&](std::size_t column) { return std::ranges::count(columns.axes, column) > 0; }, reading);
  return columns;
}

std::vector<Anchor> read_all_anchors(const std::string& path, Reading& reading) {
  TextSource text(ByteSource::open(path, reading), reading);
  Sample sample(text, reading);
  const AnchorColumns columns = find_columns(sample, reading);
  const Values values(reading, sample.dialect.decimal);
  std::vector<Anchor> anchors;
  std::unordered_map<std::string, Line> line_of;
  for_each_row(text, sample.dialect, reading, [&](CellCursor& cursor) {
    anchors.push_back(read_anchor(cursor, columns, values, reading));
    const auto [earlier, is_new] = line_of.emplace(anchors.back().label, cursor.line());
    if (!is_new)
      reading.fail(cursor.line(), fmt::format("the anchor {} is given twice, first on line {}",
                                              in_quotes(earlier->first), earlier->second));
  });
  return anchors;
}

}  // namespace
}  // namespace io

std::vector<Anchor> read_anchors(const std::string& path, const ReadOptions& options) {
  const ReadOptions relevant{.decimal = options.decimal, .run = options.run};
  io::Reading reading(path, relevant);
  return io::read_all_anchors(path, reading);
}

}  // namespace edmc
