#include "edmc/solve.hpp"

#include <gtest/gtest.h>

#include <string>

#include "distinct/cores.hpp"

namespace edmc::testing {
namespace {

Problem unit_problem(const Core& graph) {
  Problem problem;
  for (Index point = 0; point < graph.points; ++point) problem.labels.push_back(std::to_string(point));
  for (const Bar& bar : graph.bars) problem.distances.push_back({bar.a, bar.b, Number(1)});
  return problem;
}

void expect_certified_no(const Core& graph, std::uint64_t seed) {
  const Problem problem = unit_problem(graph);
  SolveOptions options;
  options.dimension = graph.dimension, options.distinct = true, options.smt_solver.clear();
  options.run.seed = seed, options.run.time_limit = 300;
  const Result result = solve(problem, options);
  ASSERT_EQ(result.verdict(), Verdict::no);
  const std::string text = result.certificate ? result.certificate->to_json() : "";
  EXPECT_EQ(verify(problem, Certificate::from_json(text)).verdict, Verification::Verdict::accepted);
}

TEST(SolveDistinct, CertificatesOfBothKindsSurviveTheirText) {
  expect_certified_no(multipartite(3, {3, 3}), 0);
  expect_certified_no(simplex_ring(3, 6), 0);
  expect_certified_no(hard_minimal_graphs()[1], 0);
}

TEST(SolveDistinct, IsNotMisledByANumericSolutionNearASingularOne) {
  // clang-format off
  const Core graph = unit_graph(2, {{0, 1}, {0, 2}, {3, 2}, {3, 4}, {5, 4}, {0, 6}, {5, 6}, {1, 6}, {2, 6}, {3, 7},
                                    {5, 7}, {1, 7}, {4, 7}});
  // clang-format on
  for (std::uint64_t seed = 0; seed < 3; ++seed) expect_certified_no(graph, seed);
}

}  // namespace
}  // namespace edmc::testing
