#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/values.hpp"

// The last step of every reader of a matrix: from known cells to distances.
namespace edmc::io {

struct Entry {
  Number value;
  Index column = 0;
  Line line = 0;
};

/// The known cells of each row, in any order.
using Grid = std::vector<std::vector<Entry>>;

/// Rows and columns are both points, which have their labels already. Checks the diagonal, leaves out an unused half,
/// and keeps a pair once if its two cells agree. Distances come in the order of the upper half, whichever was given.
void add_distances(Grid grid, const Values& values, Reading& reading);

/// The same for a matrix with no labels. It has to be square, unless it is said to be one group against another.
void add_unlabelled(Grid grid, std::size_t rows, std::size_t columns, const Values& values, Reading& reading);

/// Adds `count` points, labelled by their numbers from 1.
void number_points(std::size_t count, Reading& reading);

[[noreturn]] void refuse_shape(std::size_t rows, std::size_t columns, const Reading& reading);

}  // namespace edmc::io
