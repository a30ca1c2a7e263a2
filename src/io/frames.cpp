#include "io/frames.hpp"

#include <array>

#include "io/edge_list.hpp"
#include "io/values.hpp"

namespace edmc::io {
namespace {

/// A header, and one row.
std::array<SampleRow, 2> as_file(std::span<const FrameColumn> columns) {
  std::array<SampleRow, 2> rows;
  for (const FrameColumn& column : columns) {
    rows[0].cells.push_back({column.name, column.name.empty() ? Kind::blank : Kind::text});
    rows[1].cells.push_back({column.example, looks_numeric(column.example) ? Kind::number : Kind::text});
  }
  rows[0].filled = rows[1].filled = columns.size();
  return rows;
}

}  // namespace

std::optional<EdgeColumns> edge_columns(std::span<const FrameColumn> columns, bool is_graph) {
  auto [header, row] = as_file(columns);
  const NamedColumns names(header);
  const std::size_t weight = names.column(Role::weight);
  const bool names_weight = weight != npos && ColumnName(header[weight].text).key.starts_with("weight");
  if (columns.size() < 3 || !((names.is_telling && names.has_values()) || names_weight)) return std::nullopt;
  if (is_graph && !names.has_values()) header.cells[weight].text = "distance";
  const ReadOptions options;
  Reading reading(is_graph ? "the graph" : "the frame", options);
  EdgeLayout layout = layout_by_header(header, {&row, 1}, ',', reading);
  return EdgeColumns{std::move(layout.roles), reading.input.problem.squared, std::move(reading.input.notes)};
}

AnchorColumns anchor_columns(std::span<const FrameColumn> columns) {
  const auto [header, row] = as_file(columns);
  const ReadOptions options;
  return columns_by_name(header, {&row, 1}, Reading("the anchors", options));
}

}  // namespace edmc::io
