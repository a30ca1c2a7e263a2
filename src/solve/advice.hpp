#pragma once

#include <optional>
#include <string>
#include <vector>

#include "edmc/solve.hpp"
#include "solve/explain.hpp"

// What to tell a user who did not get a `yes`. Each function gives what it has once the context is stopped.
namespace edmc {

/// A least-squares fit to the values as written, from `start` or else from one attempt at building up.
[[nodiscard]] std::optional<NearestFit> nearest_fit(const Constraints& constraints, std::optional<Points> start,
                                                    const Context& context);

/// Other questions whose answer was seen to be yes, or may be.
[[nodiscard]] std::vector<std::string> advice_for(const Constraints& constraints,
                                                  const std::optional<NearestFit>& nearest, const Reach& reach,
                                                  const Context& context);

}  // namespace edmc
