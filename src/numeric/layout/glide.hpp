#pragma once

#include "numeric/layout/site.hpp"
#include "numeric/springs.hpp"

namespace edmc {

/// Lowers the energy of unweighted springs by gradients alone, until no length is further than `good_enough` from its
/// interval or ten steps gain less than the share `least_gain`. Where most springs are slack it beats Newton steps,
/// which do not see them coming. Returns the energy.
double glide(const Springs& springs, Points& layout, double good_enough, double least_gain, double deadline,
             Meter& meter);

}  // namespace edmc
