#pragma once

#include <span>
#include <vector>

#include "edmc/problem.hpp"
#include "model/random.hpp"

namespace edmc {

/// Puts rigid pieces in place one after the other, each on the points that it shares with earlier ones. A piece that
/// could flip is unfolded away from its neighbour, one that could turn is turned at random, so that points do not
/// coincide by accident, and unlinked parts stand side by side.
class Jointing {
 public:
  Jointing(std::size_t points, std::size_t axes) : layout_(points, axes), piece_of_(points, unplaced) {}

  void add(std::span<const Index> points, Points rows);
  [[nodiscard]] Points finish() &&;

 private:
  using Coordinates = std::vector<double>;
  static constexpr Index unplaced = -1;

  void spread(Points& rows, std::span<const Index> shared, const Coordinates& neighbour);

  Points layout_;
  std::vector<Index> piece_of_;       // Of each point, the first.
  std::vector<Index> part_of_;        // Of each piece.
  std::vector<Coordinates> centres_;  // Of each piece.
  Index parts_ = 0;
  Random random_{0};
};

}  // namespace edmc
