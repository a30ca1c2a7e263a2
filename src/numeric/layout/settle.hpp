#pragma once

#include <span>
#include <vector>

#include "numeric/layout/site.hpp"

namespace edmc {

/// How a laid out part stands against its links.
struct Survey {
  /// The sum of squared misfits.
  double cost = 0;
  /// The ends of links that are outside their intervals.
  std::vector<Index> offenders;
};

[[nodiscard]] Survey survey(const Site& site, std::span<const Index> part);

/// Tries to bring every link of a laid out part inside its interval, and returns how it then stands. Gives up soon
/// after spending `allowance` on more than the cheapest means. Each link that is outside has an end in `suspects`.
Survey settle(Site& site, std::span<const Index> part, std::span<const Index> suspects, double allowance);

}  // namespace edmc
