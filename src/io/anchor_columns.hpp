#pragma once

#include <vector>

#include "io/sample.hpp"

// Which column of a list of anchors holds what.
namespace edmc::io {

struct AnchorColumns {
  std::size_t label = 0, width = 0;
  std::vector<std::size_t> axes;
  /// Other columns of numbers, whose meaning is not known.
  std::vector<std::size_t> unused;
};

/// With no header: a label, then all the columns of numbers.
[[nodiscard]] AnchorColumns columns_by_content(SampleRows rows);
[[nodiscard]] AnchorColumns columns_by_name(SampleRow header, SampleRows body, const Reading& reading);

}  // namespace edmc::io
