#pragma once

#include "fit/piece.hpp"
#include "model/random.hpp"

// Finding and undoing folds. Noise strains a layout evenly, while a fold strains it along its crease.
namespace edmc::fitting {

struct Repair {
  double cost = 0;
  /// Whether no point is left with more strain than noise explains.
  bool even = false;
};

/// Improves a layout that is at a local minimum of cost `cost`, and leaves it at one. Past `deadline` on the meter it
/// takes only the cheapest means.
Repair repair(const Springs& springs, Points& layout, double cost, double deadline, Random& random, Meter& meter);

/// How nearly a search has to converge to compare one minimum with another.
constexpr RefineOptions comparing{60, 1e-4};

}  // namespace edmc::fitting
