#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "edmc/problem.hpp"
#include "engines/formula.hpp"
#include "model/random.hpp"

namespace edmc::testing {

using GridPoints = std::vector<std::vector<std::int64_t>>;

/// Coordinates in [0, side). On a small grid, points often coincide and lie in lines.
GridPoints grid_points(std::size_t count, int dimension, std::int64_t side, Random& random);

/// Points labelled p0, p1, ..., with these squared distances.
Problem squared_problem(std::size_t points, std::vector<Distance> distances);

/// The exact squared distances of `pairs`.
Problem planted(const GridPoints& points, const std::vector<Pair>& pairs);

/// Each pair with probability `density`.
std::vector<Pair> random_pairs(Index points, double density, Random& random);

/// All pairs but `gaps` of them.
std::vector<Pair> all_pairs_but(Index points, std::size_t gaps, Random& random);

/// Each of the first `left` points with each of the next `right`.
std::vector<Pair> bipartite(Index left, Index right);

/// The hub is the last point.
std::vector<Pair> wheel(Index spokes);

/// Raises one value by 1.
void bump(Problem& problem, Random& random);

Core core_of(const Problem& problem, int dimension);

FormulaAnswer decide(const Core& core, Method method, const std::string& solver = "z3");

/// How far a length lies outside its bar, at most, as a share of the longest.
double largest_error(const Core& core, const Points& points);

}  // namespace edmc::testing
