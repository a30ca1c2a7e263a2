#pragma once

#include <string>
#include <vector>

#include "io/grid.hpp"
#include "io/sample.hpp"

// The rows of a delimited table, before it is known which of them, and which column, hold labels.
namespace edmc::io {

struct TableRow {
  /// The cell that would be the label. The others count as columns from 0.
  std::string lead;
  std::vector<Entry> entries;
  /// The number of columns, and of those up to the last that is not blank.
  Index width = 0, filled = 0;
  Line line = 0;

  /// Makes the lead cell the first column.
  void read_lead_as_value(const Values& values);
  [[nodiscard]] const Entry* find(std::size_t column) const;
  [[nodiscard]] bool has_zero_at(std::size_t column) const;
  [[nodiscard]] bool has_length_at(std::size_t column) const { return find(column) != nullptr && !has_zero_at(column); }
};

struct TableRows {
  /// The first row, with its lead cell in front.
  SampleRow first;
  std::vector<TableRow> rest;
  /// Whether most lead cells in the sample are words.
  bool leads_are_words = false;
};

[[nodiscard]] TableRows read_table_rows(Sample& sample, Reading& reading);
[[nodiscard]] TableRow table_row(const SampleRow& cells, const Values& values);

}  // namespace edmc::io
