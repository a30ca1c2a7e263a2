#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "check/search_cell.hpp"

namespace edmc::check {

/// The moves of a search tree, which lists them in preorder. A letter may be followed by a number; none means 0.
enum class Move : char {
  advance = 'e',  ///< Evaluate that many stages, and one more.
  narrow = 'n',
  set_free = 'f',  ///< Of that step.
  split = 's',     ///< That variable. Two subtrees follow.
  mirror = 'm',    ///< The point that was just aimed. Two subtrees follow.
  refuted = 'x',   ///< A leaf: evaluating on shows that the cell is empty.
  kept = 'k'       ///< A leaf: the cell is complete, and in a region of a census.
};

/// Makes a move that is not a leaf, and returns the second part of the cell if it was cut. Throws Rejection.
std::optional<Cell> make_move(Cell& cell, Move move, std::size_t number);

/// Returns if every solution lies in a leaf that was handed to `keep`, which may be called from any thread.
/// Else throws Rejection.
void replay(const Plan& plan, std::string_view tree, const std::function<void(const Cell&)>& keep,
            const Context& context);

}  // namespace edmc::check
