#pragma once

#include "edmc/fit.hpp"
#include "edmc/io.hpp"
#include "edmc/solve.hpp"

// One HTML page that shows a result and needs no network. Like the other writers, these leave commit() to the caller.
namespace edmc {

/// `result` is what solve(problem, options) returned.
void write_report(OutputFile& file, const Problem& problem, const SolveOptions& options, const Result& result);

/// `result` is what fit(problem, ...) returned.
void write_report(OutputFile& file, const Problem& problem, const FitResult& result);

}  // namespace edmc
