#include "numeric/rows.hpp"

#include <algorithm>
#include <utility>

namespace edmc {
namespace {

/// The extent of some points along the first two axes.
struct Box {
  double low[2] = {}, high[2] = {};

  Box(const Points& layout, std::span<const Index> points) {
    for (std::size_t k = 0; k < std::min<std::size_t>(layout.dimension(), 2) && !points.empty(); ++k) {
      low[k] = high[k] = layout[points[0]][k];
      for (const Index point : points) {
        low[k] = std::min(low[k], layout[point][k]), high[k] = std::max(high[k], layout[point][k]);
      }
    }
  }
  /// With a typical length to spare.
  [[nodiscard]] double side(std::size_t axis) const { return high[axis] - low[axis] + 1; }
};

}  // namespace

double largest_coordinate(const Points& layout) {
  double largest = 0;
  for (const double value : layout.values()) largest = std::max(largest, std::abs(value));
  return largest;
}

Points gather_rows(const Points& layout, std::span<const Index> rows) {
  Points gathered(rows.size(), layout.dimension());
  for (std::size_t k = 0; k < rows.size(); ++k) std::ranges::copy(layout[rows[k]], gathered[k].begin());
  return gathered;
}

std::vector<double> centre_of(const Points& layout, std::size_t rows) {
  std::vector<double> centre(layout.dimension());
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t k = 0; k < centre.size(); ++k) centre[k] += layout[row][k] / rows;
  }
  return centre;
}

void lay_side_by_side(Points& layout, const std::vector<std::span<const Index>>& parts,
                      std::span<const Index> staying) {
  std::vector<Box> boxes;
  double area = 0;
  for (const std::span<const Index> part : parts) {
    boxes.emplace_back(layout, part);
    area += boxes.back().side(0) * boxes.back().side(1);
  }
  const Box held(layout, staying);
  const double left = staying.empty() ? 0 : held.low[0] + held.side(0);
  double corner[2] = {left, held.low[1]}, row_height = 0;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    if (layout.dimension() > 1 && corner[0] - left > 2 * std::sqrt(area)) {
      corner[0] = left, corner[1] += std::exchange(row_height, 0);
    }
    for (const Index point : parts[p]) {
      for (std::size_t k = 0; k < std::min<std::size_t>(layout.dimension(), 2); ++k) {
        layout[point][k] += corner[k] - boxes[p].low[k];
      }
    }
    corner[0] += boxes[p].side(0), row_height = std::max(row_height, boxes[p].side(1));
  }
}

}  // namespace edmc
