#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solve/decision.hpp"

namespace edmc {

/// What short tries show of a conflict in more dimensions.
struct Reach {
  bool holds_in_all = false;
  /// The least dimension in which its points fit.
  std::optional<int> fits_in;
};

/// Gives what it has once the context is stopped.
[[nodiscard]] Reach reach_of(const Constraints& constraints, const Conflict& conflict, const Context& context);

/// The positions in Problem::distances behind the pairs: for each, one reading that is as tight as all, or else all.
[[nodiscard]] std::vector<std::size_t> distances_of(const Constraints& constraints, const Conflict& conflict);

/// A sentence on why the conflict is impossible, in the user's labels and numbers.
[[nodiscard]] std::string explain(const Constraints& constraints, const Conflict& conflict, const Reach& reach);

}  // namespace edmc
