#include "solve/cases.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace edmc::testing {
namespace {

Index point_of(Problem& problem, const std::string& label) {
  if (std::ranges::count(problem.labels, label) == 0) problem.labels.push_back(label);
  return static_cast<Index>(std::ranges::find(problem.labels, label) - problem.labels.begin());
}

void expect_distances_met(const Problem& problem, const Points& points, double tolerance) {
  double size = 0;
  for (const double value : points.values()) size = std::max(size, std::abs(value));
  for (std::size_t k = 0; k < problem.distances.size(); ++k) {
    const auto& [a, b, value] = problem.distances[k];
    const double power = problem.squared ? 0.5 : 1;
    const double upper = (problem.upper.empty() ? value : problem.upper[k]).to_double();
    EXPECT_GE(points.distance(a, b), std::pow(std::max(value.to_double() - tolerance, 0.0), power) - 1e-12 * size);
    EXPECT_LE(points.distance(a, b), std::pow(upper + tolerance, power) + 1e-12 * size);
  }
}

}  // namespace

Problem typed(const std::string& text, bool squared) {
  Problem problem{.squared = squared};
  std::istringstream entries(text);
  for (std::string entry; std::getline(entries, entry, ';');) {
    std::string a, b, value, upper;
    std::istringstream(entry) >> a >> b >> value >> upper;
    const Index from = point_of(problem, a);
    problem.distances.push_back({from, point_of(problem, b), Number::parse(value)});
    if (!upper.empty()) problem.upper.push_back(Number::parse(upper));
  }
  return problem;
}

Problem ring(const std::vector<std::int64_t>& lengths) {
  Problem problem;
  for (Index k = 0; k < lengths.size(); ++k) {
    problem.labels.push_back("r" + std::to_string(k));
    problem.distances.push_back({k, static_cast<Index>((k + 1) % lengths.size()), lengths[k]});
  }
  return problem;
}

Problem unit_graph(const std::vector<Pair>& pairs) {
  std::string text;
  for (const auto [a, b] : pairs)
    text += (text.empty() ? "v" : ";v") + std::to_string(a) + " v" + std::to_string(b) + " 1";
  return typed(text);
}

SolveOptions in_dimension(int dimension) {
  return {.dimension = dimension, .smt_solver = "", .run = {.time_limit = 120}};
}

SolveOptions exactly_in(int dimension) {
  SolveOptions options = in_dimension(dimension);
  options.tolerance = 0;
  return options;
}

Result solve_and_check(const Problem& problem, const SolveOptions& options) {
  Result result = solve(problem, options);
  if (!result.certificate) {
    EXPECT_TRUE(result.verdict() == Verdict::unknown || !options.smt_solver.empty());
    return result;
  }
  const Certificate reread = Certificate::from_json(result.certificate->to_json());
  const Verification verification = verify(problem, reread);
  EXPECT_EQ(verification.verdict, Verification::Verdict::accepted) << verification.reason;
  if (const auto* yes = std::get_if<Yes>(&result.answer)) {
    EXPECT_EQ(yes->points.dimension(), options.dimension);
    expect_distances_met(problem, yes->points, result.tolerance);
  } else if (problem.anchors.empty()) {
    Problem alone{.labels = problem.labels, .squared = problem.squared};
    for (const std::size_t k : std::get<No>(result.answer).conflict) {
      alone.distances.push_back(problem.distances[k]);
      if (!problem.upper.empty()) alone.upper.push_back(problem.upper[k]);
    }
    EXPECT_EQ(verify(alone, reread).verdict, Verification::Verdict::accepted);
  }
  return result;
}

}  // namespace edmc::testing
