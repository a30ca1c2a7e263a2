#include "edmc/compress.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "check/placement.hpp"
#include "edmc/error.hpp"
#include "edmc/generate.hpp"
#include "graph/cliques.hpp"
#include "model/number_parts.hpp"
#include "reduce/irrelevant.hpp"
#include "reduce/irrelevant_bounds.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

constexpr std::array rules{Rule::all, Rule::block, Rule::degree, Rule::cover};

Row row_of(const std::vector<std::int64_t>& point) { return {point.begin(), point.end()}; }

/// Compresses with no patience, so that only the theorem's own choice of cliques is at work, or with plenty.
struct Compressed {
  Compressed(const Problem& problem, int dimension, Rule rule, Work patience)
      : constraints(problem, {dimension, true}),
        kernel(remove_irrelevant_points(constraints, rule, {}, context, patience)) {}

  /// The checker accepts the planted positions of the kept points, followed by the undo log.
  void expect_to_lift(const GridPoints& points) const {
    Frame frame{Row(points[0].size(), 1)};
    for (const Index point : kernel.kept)
      frame.coordinates.insert(frame.coordinates.end(), points[point].begin(), points[point].end());
    Placement placement{{}, kernel.pieces};
    placement.pieces.insert(placement.pieces.begin(), Piece{kernel.kept, frame});
    EXPECT_NO_THROW(check::check_placement(constraints, placement, check::Naming(points.size()), context));
  }

  void expect_true_misfit(const Misfit& misfit) const {
    const auto squared = [&](Index a, Index b) {
      const std::optional<Range> range = constraints.between(a, b);
      EXPECT_TRUE(range);
      return range.value_or(Range()).lower;
    };
    const int dimension = constraints.question().dimension;
    EXPECT_LE(misfit.points.size(), dimension + 3);
    EXPECT_TRUE(std::holds_alternative<Misfit>(realize_clique(misfit.points, squared, dimension, context)));
  }

  Context context;
  Constraints constraints;
  Kernel kernel;
};

/// Tables with few gaps, with stars of gaps, or covered by a few cliques.
std::vector<Pair> dense_pairs(Index size, Random& random) {
  const auto kind = random.below(3);
  if (kind == 0) return all_pairs_but(size, random.below(size / 2), random);
  std::vector<std::uint64_t> member(size);
  for (std::uint64_t& cliques : member) cliques = random.below(8);
  std::vector<Pair> pairs = random_pairs(size, 1, random);
  std::erase_if(pairs, [&](Pair pair) {
    return kind == 1 ? (member[pair.a] & member[pair.b]) == 0 : pair.a < 2 && member[pair.b] % 3 == pair.a;
  });
  return pairs;
}

TEST(Compress, EachRuleMeetsItsBoundAndLifts) {
  int promises = 0;
  for (int seed = 0; seed < 240 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int dimension = 1 + seed % 3;
    const auto size = static_cast<Index>(random.between(4, 70));
    GridPoints points =
        grid_points(size, dimension, std::array<std::int64_t, 4>{2, 4, 1000, 1LL << 50}[random.below(4)], random);
    for (Index k = random.below(2) * size / 8; k > 0 && k < size; ++k) points[k].back() = 0;
    const Problem problem = planted(points, dense_pairs(size, random));
    const Compressed run(problem, dimension, rules[seed % 4], 0);
    ASSERT_FALSE(run.kernel.misfit);
    EXPECT_LE(run.kernel.kept.size(), Rational::parse(run.kernel.bound).value_or(0));
    promises += Rational::parse(run.kernel.bound).value_or(size) < size ? 1 : 0;
    run.expect_to_lift(points);
  }
  EXPECT_GT(promises, 30);
}

TEST(Compress, TheBlockRuleMeetsItsBoundWhereThatIsBelowTheSize) {
  Random random(1);
  const GridPoints points = grid_points(500, 1, 50, random);
  std::vector<Pair> pairs = random_pairs(500, 1, random);
  std::erase_if(pairs, [](Pair pair) { return pair.a < 3 && pair.b >= 3 && pair.b % 3 == pair.a; });
  const Problem problem = planted(points, pairs);
  const Compressed run(problem, 1, Rule::block, 0);
  EXPECT_EQ(run.kernel.parameter, 2);
  EXPECT_EQ(run.kernel.bound, "454");
  EXPECT_LE(run.kernel.kept.size(), 20);
  run.expect_to_lift(points);
}

// A wrong distance is caught in a clique, or stays in the kernel, or is no obstacle to placing the removed points.
TEST(Compress, NeverLosesAWrongDistance) {
  int misfits = 0;
  for (int seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int dimension = 1 + seed % 3;
    const auto size = static_cast<Index>(random.between(3, 12));
    const GridPoints points = grid_points(size, dimension, seed % 5 == 0 ? 1LL << 40 : 3, random);
    const std::vector<Pair> pairs = random_pairs(size, 0.6 + 0.4 * random.uniform(), random);
    Problem problem = planted(points, pairs);
    bump(problem, random);
    const Compressed run(problem, dimension, rules[seed % 4], 100'000);
    const auto same_value = [](const Distance& x, const Distance& y) { return x.value == y.value; };
    if (run.kernel.misfit) {
      run.expect_true_misfit(*run.kernel.misfit), ++misfits;
    } else if (std::ranges::equal(restricted_to(problem, run.kernel.kept).distances,
                                  restricted_to(planted(points, pairs), run.kernel.kept).distances, same_value)) {
      run.expect_to_lift(points);
    }
  }
  EXPECT_GT(misfits, 500);
}

/// By the definition.
bool is_irrelevant(Index point, std::span<const Index> clique, const Graph& graph, const GridPoints& points) {
  const auto is_spanned_by = [&](std::span<const Index> members) {
    Hull hull;
    for (const Index member : members) {
      if (member != point) hull.add(row_of(points[member]));
    }
    return hull.contains(row_of(points[point]));
  };
  return is_spanned_by(clique) && std::ranges::all_of(graph[point], [&](Index other) {
           return std::ranges::binary_search(clique, other) || is_spanned_by(graph.neighbours_among(other, clique));
         });
}

TEST(Compress, GoesOnWhileAPointCanGo) {
  for (int seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int dimension = 1 + seed % 3;
    const auto size = static_cast<Index>(random.between(1, 12));
    const GridPoints points = grid_points(size, dimension, 3, random);
    const Problem problem = planted(points, random_pairs(size, random.uniform(), random));
    const Compressed run(problem, dimension, rules[seed % 4], 1'000'000);
    run.expect_to_lift(points);
    GridPoints kept;
    for (const Index point : run.kernel.kept) kept.push_back(points[point]);
    const Graph graph = Graph(size, problem.distances).induced(run.kernel.kept);
    StepBudget budget(1'000'000, run.context);
    for_each_maximal_clique(graph, first_vertices(graph.size()), budget, [&](std::span<const Index> clique) {
      EXPECT_TRUE(clique.size() > 1 || graph.size() == 1);
      for (const Index point : clique) EXPECT_FALSE(is_irrelevant(point, clique, graph, kept));
      return true;
    });
  }
}

TEST(Compress, BoundsAreThoseOfTheTheorems) {
  EXPECT_EQ(kernel_bound(Rule::degree, 3, 2), 48);
  EXPECT_EQ(kernel_bound(Rule::cover, 4, 2), 48);
  EXPECT_EQ(kernel_bound(Rule::block, 1, 2), 3);
  EXPECT_EQ(kernel_bound(Rule::block, 2, 2), 36 * 35 * 34 / 6 - 1);
  EXPECT_FALSE(kernel_bound(Rule::block, 500'000, 2));
}

std::string error_of(const Problem& problem, const CompressOptions& options) {
  try {
    (void)compress(problem, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

void expect_error(const Problem& problem, const CompressOptions& options, const std::string& words) {
  EXPECT_NE(error_of(problem, options).find(words), std::string::npos) << error_of(problem, options);
}

TEST(Compress, RefusesWhatIsNotExact) {
  Problem problem = squared_problem(3, {{0, 1, Number::parse("1.4142")}, {1, 2, 1}});
  expect_error(problem, {}, "needs exact values");
  expect_error(problem, {.exact = true}, "no error");
  problem.upper = {2, 1};
  expect_error(problem, {.exact = true}, "needs exact values, but p0-p1");
  expect_error(squared_problem(2, {{0, 1, 1}, {1, 0, 2}}), {}, "p1-p0 2");
}

TEST(Compress, ChecksAGivenCover) {
  const Problem path = squared_problem(3, {{0, 1, 1}, {1, 2, 1}});
  expect_error(path, {.cover = {{0, 1, 2}}}, "p0-p2 is not known");
  expect_error(path, {.cover = {{0, 1}}}, "no clique of the cover holds p1-p2");
  expect_error(path, {.cover = {{0, 7}}}, "there is no point 7");
  const Generated made = generate({.family = Family::clique_covered, .size = 120});
  const Compression result = compress(made.problem, {.rule = Rule::cover, .cover = made.cover});
  EXPECT_EQ(result.parameter, 4);
  EXPECT_LE(result.kernel.labels.size(), 48);
}

TEST(Compress, TakesFractionsAndKeepsAnchors) {
  Problem line = squared_problem(9, {});
  line.squared = false;
  for (Index b = 0; b < 9; ++b) {
    for (Index a = 0; a < b; ++a) line.distances.push_back({a, b, NumberParts::from_rational(Rational(b - a, 7))});
  }
  line.anchors = {{"p1", {1}}, {"p8", {2}}};
  EXPECT_EQ(compress(line, {.dimension = 1}).kept, (std::vector<Index>{1, 8}));
  line.distances[20].value = Number::parse("1/8");
  const Compression result = compress(line, {.dimension = 1});
  EXPECT_EQ(result.verdict, Compression::Verdict::no);
  EXPECT_EQ(std::ranges::count(result.conflict, 20), 1);
}

}  // namespace
}  // namespace edmc::testing
