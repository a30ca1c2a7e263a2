#pragma once

#include <vector>

#include "io/column_names.hpp"
#include "io/sample.hpp"

namespace edmc::io {

struct EdgeLayout {
  /// What may follow the last column that has a role.
  enum class Surplus { nothing, words, anything };

  std::vector<Role> roles;
  Surplus surplus = Surplus::nothing;
};

[[nodiscard]] EdgeLayout layout_by_header(SampleRow header, SampleRows body, char separator, Reading& reading);
/// The roles of the columns, by the header or else by their content. A header is dropped from the sample.
[[nodiscard]] EdgeLayout edge_layout(Sample& sample, Reading& reading);
/// The layout of MDjeep's lists, if the rows have 4, 8 or 10 columns and fit it.
[[nodiscard]] std::optional<EdgeLayout> nmr_layout(SampleRows rows, bool is_certain);

void read_edge_list(Sample& sample, const EdgeLayout& layout, Reading& reading);

}  // namespace edmc::io
