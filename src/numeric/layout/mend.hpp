#pragma once

#include "numeric/layout/site.hpp"

namespace edmc {

/// Moves placed points until `point` fits its placed neighbours within the site's leeway, and returns whether it does.
/// Otherwise the layout is left about as good as it was. Gives up soon after spending `allowance`.
bool mend(Site& site, Index point, double allowance);

}  // namespace edmc
