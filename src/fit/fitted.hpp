#pragma once

#include "fit/readings.hpp"
#include "fit/screening.hpp"

namespace edmc::fitting {

/// A finished fit, in the units of its readings.
struct Fitted {
  const Problem& problem;
  const FitOptions& options;
  const Readings& readings;
  /// The readings that were kept, with those of one pair merged.
  const Springs& springs;
  const Points& layout;
  NoiseModel noise;
};

}  // namespace edmc::fitting
