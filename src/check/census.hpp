#pragma once

#include <cstddef>
#include <span>

#include "check/search_plan.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/search_proof.hpp"

namespace edmc::check {

constexpr std::size_t most_regions = 16384, most_probes = 1024;

/// The number of shapes of the core, if the census proves it. Else throws Rejection.
[[nodiscard]] std::size_t check_census(const Core& core, const Census& census, const Context& context);

// The parts of that check.

/// Returns if the placement of each region proves a shape that is in no other region. Else throws Rejection.
void check_shapes(const Core& core, const Plan& plan, std::span<const Region> regions, std::span<const Pair> probes,
                  const Context& context);
/// Whether the exact bars are proved to have at most one solution in the region.
[[nodiscard]] bool has_one_solution_at_most(const Plan& plan, const Region& region, const Context& context);
/// The largest radius within which solutions count as one shape because the bars have width. 0 if all are exact.
[[nodiscard]] double cluster_radius(const Plan& plan);
/// The squared distances that two points, given by their steps, can have in a region.
[[nodiscard]] Interval squared_distance_in(const Plan& plan, const Region& region, Pair steps);

}  // namespace edmc::check
