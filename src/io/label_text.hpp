#pragma once

#include <string>
#include <string_view>

// Labels in CSV cells. A leading apostrophe keeps a spreadsheet from running a label as a formula, and the reader from
// taking its quotes for ditto marks.
namespace edmc::io {

/// The label as a cell: with that apostrophe, and in quotes, where they are needed.
[[nodiscard]] std::string label_cell(std::string_view label);

/// The label in a cell that has lost its quotes: the inverse of label_cell.
[[nodiscard]] std::string_view cell_label(std::string_view cell);

}  // namespace edmc::io
