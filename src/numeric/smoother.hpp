#pragma once

#include <vector>

#include "numeric/envelope.hpp"
#include "numeric/stiffness.hpp"

namespace edmc {

/// The share of each point's weight that the preconditioners add as stiffness against the ground, to be definite.
constexpr double grounding = 1e-8;

/// The inverse of the block diagonal of a Stiffness. A block is a point, or a few points tied by a spring that
/// outweighs all their others, as a very short one does under relative noise: these can only move together.
class Smoother {
 public:
  explicit Smoother(Stiffness& stiffness);

  /// After the stiffness has been linearised.
  void update();
  void apply(std::span<const double> in, std::span<double> out);
  /// Takes out of a step most of the stretch that the springs within blocks get from being turned.
  void turn_ties(const Points& layout, std::span<double> step) const;

  /// The sum of the weights of the point's springs.
  [[nodiscard]] double weight_at(Index point) const { return weight_at_[point]; }
  /// A point that all of its block have in common.
  [[nodiscard]] Index leader(Index point) const { return leader_[point]; }

 private:
  /// The blocks of several points that one thread takes at a time, as one matrix.
  struct Ties {
    std::vector<Index> points;
    std::vector<std::uint32_t> springs;
    EnvelopeMatrix matrix;
    std::vector<double> vector;
  };

  void choose_leaders();
  void gather_ties();
  void sum_diagonal();
  void factor(Ties& ties) const;

  Stiffness& stiffness_;
  /// The dimension, or 1 where that is too high for more than one number a point.
  std::size_t side_;
  std::vector<double> weight_at_, blocks_;
  std::vector<Index> leader_, place_in_ties_;
  std::vector<Ties> ties_;
};

}  // namespace edmc
