#pragma once

#include <string>
#include <vector>

#include "edmc/solve.hpp"
#include "support/instances.hpp"

namespace edmc::testing {

/// From "a b 3; b c 4", or "a b 3 3.5; ..." for bounds.
Problem typed(const std::string& text, bool squared = false);
Problem ring(const std::vector<std::int64_t>& lengths);
/// Each pair at distance 1.
Problem unit_graph(const std::vector<Pair>& pairs);

/// With no SMT solver, so that every verdict has to come from the engines.
SolveOptions in_dimension(int dimension);
SolveOptions exactly_in(int dimension);

/// Solves, and expects of the evidence all that the interface promises: a certificate that survives its text and is
/// accepted, coordinates that meet every distance, a conflict that is impossible on its own.
Result solve_and_check(const Problem& problem, const SolveOptions& options);

}  // namespace edmc::testing
