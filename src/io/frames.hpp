#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/anchor_columns.hpp"
#include "io/column_names.hpp"

// The columns of a table in memory mean what they would in a file. `source` names the table in an InputError.
namespace edmc::io {

struct FrameColumn {
  std::string name;
  bool holds_numbers = false;
};

struct EdgeColumns {
  std::vector<Role> roles;
  bool squared = false;
  std::vector<std::string> notes;
};

/// Nothing if the names could as well be labels of points.
[[nodiscard]] std::optional<EdgeColumns> edge_columns(std::span<const FrameColumn> columns, const std::string& source);

[[nodiscard]] AnchorColumns anchor_columns(std::span<const FrameColumn> columns, const std::string& source);

}  // namespace edmc::io
