#pragma once

#include "fit/piece.hpp"

// The statistical test for gross errors.
namespace edmc::fitting {

/// What is known of the variance of a spring of weight 1, before the fit.
struct NoiseModel {
  /// Whether weights were taken from the measured lengths.
  bool relative = false;
  /// It is no less than this.
  double least_variance = 0;
  /// A stated variance, believed as firmly as an estimate from so many spare readings.
  double stated_variance = 0, stated_freedom = 0;

  /// The energy of a spring. Under relative noise a reading that came out short got too much weight by that, which is
  /// not held against it.
  [[nodiscard]] double misfit(const Points& layout, const Spring& spring) const {
    const double length = length_in(layout, spring), excess = spring.excess(length);
    return spring.weight *
           std::pow(relative && excess > 0 && spring.upper > 0 ? excess * spring.upper / length : excess, 2);
  }
};

/// One account of the readings: which are wrong, and the least-squares layout of the rest.
struct Account {
  Marks left_out;
  Points layout;
  /// The logarithm of the cost, and for each reading left out the fall in it that chance could explain. Less is better.
  double score = 0;
};

/// Takes back the readings that the others do not contradict, and leaves out those that they do, fitting again after
/// each change, until none is left to make. Then sets the score.
void screen(const Springs& springs, const NoiseModel& noise, Account& account, Meter& meter);

/// Takes back just enough readings to leave no group unlinked that the whole network links.
void keep_linked(const Springs& springs, Marks& left_out);

}  // namespace edmc::fitting
