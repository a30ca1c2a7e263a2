#include "io/frames.hpp"

#include <array>

#include "io/edge_list.hpp"

namespace edmc::io {
namespace {

/// A header, and one row with a cell of the right kind in each column.
std::array<SampleRow, 2> as_file(std::span<const FrameColumn> columns) {
  std::array<SampleRow, 2> rows;
  for (const FrameColumn& column : columns) {
    rows[0].cells.push_back({column.name, column.name.empty() ? Kind::blank : Kind::text});
    rows[1].cells.push_back({"", column.holds_numbers ? Kind::number : Kind::text});
  }
  rows[0].filled = rows[1].filled = columns.size();
  return rows;
}

}  // namespace

std::optional<EdgeColumns> edge_columns(std::span<const FrameColumn> columns, const std::string& source) {
  const auto [header, row] = as_file(columns);
  const NamedColumns names(header);
  const bool names_weight = names.has(Role::weight) && columns[names.column(Role::weight)].name.size() > 2;
  if (columns.size() < 3 || !(names.is_telling || names_weight)) return std::nullopt;
  const ReadOptions options;
  Reading reading(source, options);
  EdgeLayout layout = layout_by_header(header, {&row, 1}, ',', reading);
  return EdgeColumns{std::move(layout.roles), reading.input.problem.squared, std::move(reading.input.notes)};
}

AnchorColumns anchor_columns(std::span<const FrameColumn> columns, const std::string& source) {
  const auto [header, row] = as_file(columns);
  const ReadOptions options;
  return columns_by_name(header, {&row, 1}, Reading(source, options));
}

}  // namespace edmc::io
