#pragma once

#include "engines/distinct/survey.hpp"

namespace edmc::distinct {

/// In any dimension: a simplex of known distances, none 0, that is flat or impossible; or two apexes over a simplex
/// that spans a hyperplane, which lie on one side of it or on both.
[[nodiscard]] Choice hinge(const Survey& survey);

}  // namespace edmc::distinct
