#pragma once

#include "fit/screening.hpp"
#include "model/random.hpp"

namespace edmc::fitting {

/// Looks for the best account of readings of which some may be grossly wrong. `best` comes with the positions of the
/// fixed points, and holds the best account so far if Stopped is thrown. The springs are changed meanwhile, and put
/// back.
void find_outliers(Springs& springs, const NoiseModel& noise, Account& best, Random& random, Meter& meter);

/// Whether the least-squares layout shows signs of gross errors. Far cheaper than finding them.
[[nodiscard]] bool suspects_outliers(Springs& springs, const NoiseModel& noise, const Points& layout, Random& random,
                                     Meter& meter);

}  // namespace edmc::fitting
