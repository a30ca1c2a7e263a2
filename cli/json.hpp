#pragma once

#include <string>

#include "edmc/analyze.hpp"
#include "edmc/fit.hpp"
#include "edmc/generate.hpp"
#include "edmc/solve.hpp"

// What --json prints. docs/cli.md lists the keys.
namespace edmc::cli {

[[nodiscard]] std::string to_json(const Problem& problem, const Result& result, double seconds);
[[nodiscard]] std::string to_json(const Problem& problem, const Verification& result, double seconds);
[[nodiscard]] std::string to_json(const Problem& problem, const FitResult& result, double seconds);
[[nodiscard]] std::string to_json(const Problem& problem, const DimensionResult& result, double seconds);
[[nodiscard]] std::string to_json(const Problem& problem, const Compression& result, double seconds);
[[nodiscard]] std::string to_json(const Problem& problem, const Analysis& result, double seconds);
[[nodiscard]] std::string to_json(const Problem& problem, const Generated& result, double seconds);

/// The result of a command that was stopped before it had one.
struct NoResult {
  std::string reason;
  std::size_t distances = 0;
};
[[nodiscard]] std::string to_json(const Problem& problem, const NoResult& result, double seconds);

}  // namespace edmc::cli
