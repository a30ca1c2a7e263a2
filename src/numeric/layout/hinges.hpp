#pragma once

#include "numeric/layout/site.hpp"

namespace edmc {

/// Reflects parts of the layout that hang on mirror choices, so that `point` fits its placed neighbours far better.
/// All other links keep their lengths, but for the thickness of a mirror. Spends about `allowance`, and returns whether
/// it changed anything.
bool turn_hinges(Site& site, Index point, double allowance);

}  // namespace edmc
