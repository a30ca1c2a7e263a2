#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/anchor_columns.hpp"
#include "io/column_names.hpp"

// The columns of a table in memory mean what they would in a file. Both functions throw InputError.
namespace edmc::io {

struct FrameColumn {
  std::string name;
  /// Its first value that is not a gap, as text.
  std::string example;
};

struct EdgeColumns {
  std::vector<Role> roles;
  bool squared = false;
  std::vector<std::string> notes;
};

/// Nothing if no name is clearly that of a value. In a graph, a weight is the distance whatever other numbers there
/// are.
[[nodiscard]] std::optional<EdgeColumns> edge_columns(std::span<const FrameColumn> columns, bool is_graph);

[[nodiscard]] AnchorColumns anchor_columns(std::span<const FrameColumn> columns);

}  // namespace edmc::io
