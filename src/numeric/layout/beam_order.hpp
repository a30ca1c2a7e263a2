#pragma once

#include <vector>

#include "model/adjacency.hpp"
#include "numeric/layout/patch.hpp"

namespace edmc {

/// An order of the moving points in which few choices are open at any time: the best of `tries` greedy ones.
[[nodiscard]] std::vector<Index> discretising_order(const Springs& springs, const Adjacency& adjacency,
                                                    std::size_t dimension, std::size_t tries, Random& random,
                                                    Meter& meter);

}  // namespace edmc
