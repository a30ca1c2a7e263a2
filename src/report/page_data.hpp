#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "edmc/problem.hpp"
#include "report/summary.hpp"

namespace edmc {

/// What a report shows, whichever operation it is of.
struct Scene {
  const Problem& problem;
  /// "yes", "no", "unknown" or "fit".
  std::string_view kind;
  Lines lines;
  /// Null where there is no layout.
  const Points* points = nullptr;
  /// The conflict or the outliers, as positions in Problem::distances.
  std::span<const std::size_t> flagged;
  std::span<const Index> undetermined;
};

/// The JSON that page/data.js reads. It holds no '<', so no label can end the script element around it.
[[nodiscard]] std::string page_data(const Scene& scene);

}  // namespace edmc
