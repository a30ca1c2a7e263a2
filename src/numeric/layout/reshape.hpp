#pragma once

#include "numeric/layout/patch.hpp"

namespace edmc {

/// One try, of a kind drawn at random, at a layout of a patch that descent alone would not reach. The patch keeps the
/// better layout. Spends up to about `allowance`, and returns whether the patch fits within `leeway`.
bool reshape(Patch& patch, double leeway, double allowance, Random& random, Meter& meter);

}  // namespace edmc
