#include "support/instances.hpp"

#include <algorithm>
#include <cmath>

#include "graph/graph.hpp"
#include "model/constraints.hpp"
#include "model/number_parts.hpp"

namespace edmc::testing {

GridPoints grid_points(std::size_t count, int dimension, std::int64_t side, Random& random) {
  GridPoints points(count);
  for (auto& point : points) {
    for (int axis = 0; axis < dimension; ++axis) point.push_back(random.between(0, side - 1));
  }
  return points;
}

Problem squared_problem(std::size_t points, std::vector<Distance> distances) {
  Problem problem;
  for (std::size_t k = 0; k < points; ++k) problem.labels.push_back("p" + std::to_string(k));
  problem.distances = std::move(distances);
  problem.squared = true;
  return problem;
}

Problem planted(const GridPoints& points, const std::vector<Pair>& pairs) {
  std::vector<Distance> distances;
  for (const auto [a, b] : pairs) {
    Rational sum;
    for (std::size_t axis = 0; axis < points[a].size(); ++axis)
      sum += square(Rational(points[a][axis] - points[b][axis]));
    distances.push_back({a, b, NumberParts::from_rational(sum)});
  }
  return squared_problem(points.size(), std::move(distances));
}

std::vector<Pair> random_pairs(Index points, double density, Random& random) {
  std::vector<Pair> pairs;
  for (Index b = 0; b < points; ++b) {
    for (Index a = 0; a < b; ++a) {
      if (random.uniform() < density) pairs.push_back({a, b});
    }
  }
  return pairs;
}

std::vector<Pair> all_pairs_but(Index points, std::size_t gaps, Random& random) {
  std::vector<Pair> pairs = random_pairs(points, 1, random);
  random.shuffle(pairs);
  pairs.resize(pairs.size() - std::min(gaps, pairs.size()));
  return pairs;
}

std::vector<Pair> bipartite(Index left, Index right) {
  std::vector<Pair> pairs;
  for (Index k = 0; k < left * right; ++k) pairs.push_back({k % left, left + k / left});
  return pairs;
}

std::vector<Pair> wheel(Index spokes) {
  std::vector<Pair> pairs;
  for (Index k = 0; k < spokes; ++k) pairs.insert(pairs.end(), {{k, (k + 1) % spokes}, {k, spokes}});
  return pairs;
}

void bump(Problem& problem, Random& random) {
  if (problem.distances.empty()) return;
  Number& value = problem.distances[random.below(problem.distances.size())].value;
  value = NumberParts::from_rational(to_rational(value) + 1);
}

Core core_of(const Problem& problem, int dimension) {
  return Constraints(problem, {dimension, problem.squared}).core_of(first_vertices(problem.labels.size()));
}

FormulaAnswer decide(const Core& core, Method method, const std::string& solver) {
  const Context context;
  return FormulaRun(core, method, solver, context).wait(60).value_or(FormulaAnswer{Verdict::unknown, "still running"});
}

double largest_error(const Core& core, const Points& points) {
  double error = 0, longest = 1e-300;
  for (const Bar& bar : core.bars) {
    const double lower = std::sqrt(bar.squared.lower.to_double()), upper = std::sqrt(bar.squared.upper.to_double());
    const double length = points.distance(bar.a, bar.b);
    if (!std::isfinite(length)) return 1;
    error = std::max({error, lower - length, length - upper}), longest = std::max(longest, upper);
  }
  return error / longest;
}

}  // namespace edmc::testing
