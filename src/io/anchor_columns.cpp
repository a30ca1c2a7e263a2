#include "io/anchor_columns.hpp"

#include "io/column_names.hpp"
#include "io/units.hpp"

namespace edmc::io {
namespace {

void require_one_unit(const SampleRow& header, const std::vector<std::size_t>& axes, const Reading& reading) {
  std::string_view unit;
  for (const std::size_t column : axes) {
    const std::string_view own = unit_named(ColumnName(header[column].text).unit);
    if (own.empty()) continue;
    if (!unit.empty() && own != unit) reading.fail(header.line, "the coordinates are in different units; convert them");
    unit = own;
  }
}

}  // namespace

AnchorColumns columns_by_content(SampleRows rows) {
  AnchorColumns columns{.width = widest(rows)};
  for (std::size_t column = 1; column < columns.width; ++column) {
    if (count_in_column(rows, column, Kind::number) > 0) columns.axes.push_back(column);
  }
  return columns;
}

AnchorColumns columns_by_name(SampleRow header, SampleRows body, const Reading& reading) {
  // R's write.table has no cell above the names of the rows.
  if (std::ranges::all_of(body, [&](const SampleRow& row) { return row.filled == header.filled + 1; }) &&
      ColumnName(header[0].text).is_coordinate()) {
    header.cells.insert(header.cells.begin(), SampleCell()), ++header.filled;
  }
  std::vector<std::string> keys;
  for (std::size_t column = 0; column < header.filled; ++column) keys.push_back(ColumnName(header[column].text).key);
  const auto named = [&](std::string_view words) -> std::size_t {
    return std::ranges::find_if(keys, [&](const std::string& key) { return is_one_of(key, words); }) - keys.begin();
  };
  if (named("lat latitude") < keys.size()) {
    reading.fail(header.line, "latitude and longitude are angles; give coordinates in the unit of the distances");
  }
  AnchorColumns columns{.label = keys.size(), .width = keys.size()};
  for (const std::string_view words : {"label", "name point anchor node station", "id"}) {
    if (columns.label == keys.size()) columns.label = named(words);
  }
  for (std::size_t column = 0; column < keys.size() && columns.label == keys.size(); ++column) {
    if (!ColumnName(header[column].text).is_coordinate()) columns.label = column;
  }
  if (columns.label == keys.size())
    reading.fail(header.line, "no column holds the labels; the header is label,x,y,...");
  const bool has_xyz = named("x") < keys.size() && named("w t x4") == keys.size();
  for (const std::string_view words : {"x", "y", "z h height elevation altitude"}) {
    if (has_xyz && named(words) < keys.size()) columns.axes.push_back(named(words));
  }
  for (std::size_t column = 0; column < keys.size(); ++column) {
    const bool is_other =
        column == columns.label || header[column].kind == Kind::blank || is_one_of(keys[column], "id sd shape");
    if (is_other || count_in_column(body, column, Kind::number) == 0) continue;
    if (std::ranges::count(columns.axes, column) == 0) (has_xyz ? columns.unused : columns.axes).push_back(column);
  }
  require_one_unit(header, columns.axes, reading);
  return columns;
}

}  // namespace edmc::io
