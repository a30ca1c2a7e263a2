#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

#include "edmc/problem.hpp"
#include "model/context.hpp"

// The two ways in which positions are shown to be distinct.
namespace edmc::check {

/// Whether no two of `count` rows are equal.
template <class RowOf>
bool rows_differ(std::size_t count, RowOf row_of) {
  std::vector<Index> order(count);
  std::iota(order.begin(), order.end(), 0);
  const auto before = [&](Index a, Index b) { return std::ranges::lexicographical_compare(row_of(a), row_of(b)); };
  std::ranges::sort(order, before);
  return std::ranges::adjacent_find(order, [&](Index a, Index b) { return !before(a, b); }) == order.end();
}

/// Whether every two of `count` boxes, whose sides are listed row after row, have sides on some axis that are `apart`.
template <class Side, class Apart>
bool boxes_are_apart(std::size_t count, std::size_t axes, const std::vector<Side>& sides, Apart apart,
                     const Context& context) {
  for (std::size_t a = 0; a < count; ++a) {
    context.check();
    for (std::size_t b = 0; b < a; ++b) {
      std::size_t axis = 0;
      while (axis < axes && !apart(sides[a * axes + axis], sides[b * axes + axis])) ++axis;
      if (axis == axes) return false;
    }
  }
  return true;
}

}  // namespace edmc::check
