#pragma once

#include <string>
#include <vector>

#include "io/table_rows.hpp"

namespace edmc::io {

/// A table whose labels have been told from its values.
struct Table {
  /// With no header, there are no column labels and `header_line` is 0. A blank header cell stays blank.
  std::vector<std::string> columns;
  Line header_line = 0;
  std::string corner;
  bool has_row_labels = false;
  std::vector<TableRow> rows;
};

/// Decides whether the first row, and the lead cells, are labels.
[[nodiscard]] Table find_labels(TableRows rows, const Values& values, const Reading& reading);

/// Puts the rows of a ragged triangle in their columns, and drops empty columns. Refuses rows that are short or long.
/// Returns the number of columns, and whether the rows were ragged.
std::pair<std::size_t, bool> align_rows(Table& table, const Reading& reading);

void read_table(Sample& sample, Reading& reading);

}  // namespace edmc::io
