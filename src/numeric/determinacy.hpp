#pragma once

#include <span>
#include <vector>

#include "model/context.hpp"
#include "numeric/network.hpp"

namespace edmc {

/// The points of a fitted layout that can flip or move against the anchors or, with none, against the largest set of
/// points with one shape. A judgement in floating point for generic positions, but for flat supports that the layout
/// itself shows: never a proof. Wide bounds hold nothing. Sorted. Throws Stopped.
/// `one_shape` may list points that are known to have one shape, as LayoutSearch does, which saves most of the time.
[[nodiscard]] std::vector<Index> undetermined_points(const Network& network, const Points& layout,
                                                     const Context& context, std::span<const Index> one_shape = {});

}  // namespace edmc
