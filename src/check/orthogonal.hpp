#pragma once

#include <cstddef>

#include "check/exact_bars.hpp"
#include "model/context.hpp"
#include "model/distinct_proof.hpp"

namespace edmc::check {

/// A lower bound on the dimension of the hull of a group of different points, if none of them coincide.
/// Throws Rejection if the group is of none of the three kinds.
[[nodiscard]] std::size_t least_span(const OrthogonalProof::Group& group, const ExactBars& bars,
                                     const Context& context);

}  // namespace edmc::check
