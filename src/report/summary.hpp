#pragma once

#include <string>
#include <vector>

#include "edmc/analyze.hpp"
#include "edmc/fit.hpp"
#include "edmc/solve.hpp"

// Results in a few plain lines, for the terminal, the report page and Python. The first line is the answer.
namespace edmc {

using Lines = std::vector<std::string>;

[[nodiscard]] Lines summary(const Problem& problem, const SolveOptions& options, const Result& result);
[[nodiscard]] Lines summary(const Problem& problem, const FitResult& result);
[[nodiscard]] Lines summary(const Problem& problem, const DimensionOptions& options, const DimensionResult& result);
[[nodiscard]] Lines summary(const Problem& problem, const Compression& result);
[[nodiscard]] Lines summary(const Analysis& result);
[[nodiscard]] Lines summary(const Verification& result);

}  // namespace edmc
