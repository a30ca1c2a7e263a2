#pragma once

#include <array>
#include <limits>
#include <vector>

#include "fit/piece.hpp"
#include "model/random.hpp"
#include "numeric/envelope.hpp"

namespace edmc::fitting {

/// Beyond this dimension a descent has room to go round folds, and points are not placed one by one.
constexpr std::size_t most_located_dimensions = 8;

/// Places one point by weighted least squares, from neighbours that stay where they are.
class Locator {
 public:
  struct Place {
    std::array<double, most_located_dimensions> at{};
    double cost = 0;
  };

  /// All that is passed has to outlive it.
  Locator(const Points& layout, Random& random, Meter& meter);

  void clear() { support_.clear(); }
  void add(Index neighbour, const Spring& spring) { support_.push_back({layout_[neighbour].data(), spring}); }
  [[nodiscard]] std::size_t size() const { return support_.size(); }

  /// The minima on the two sides of the flat that the support lies nearest to, the better first. They may be the same.
  [[nodiscard]] std::array<Place, 2> locate();
  /// The best place where no spring costs more than `cap`, from random sets of as few springs as fix a point.
  [[nodiscard]] Place locate_by_consensus(double cap);
  [[nodiscard]] double cost_at(const double* position, double cap = no_cap) const;

 private:
  static constexpr double no_cap = std::numeric_limits<double>::infinity();

  struct Support {
    const double* at;
    Spring spring;
  };

  [[nodiscard]] std::array<Place, 2> mirror_images(std::span<const Support> support);
  void polish(Place& place, double cap);

  const Points& layout_;
  Random& random_;
  Meter& meter_;
  std::size_t dimension_;
  std::vector<Support> support_;
  EnvelopeMatrix normal_;
};

/// Moves each marked point to a better place, if it has one while the others stay. With a `cap`, no spring counts for
/// more than that. Returns the fall in cost.
double relocate(const Springs& springs, Points& layout, const Marks& marked, std::optional<double> cap, Random& random,
                Meter& meter);

}  // namespace edmc::fitting
