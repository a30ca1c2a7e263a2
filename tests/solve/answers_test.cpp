#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "arithmetic/modular.hpp"
#include "edmc/error.hpp"
#include "solve/cases.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

bool advises(const Result& result, const std::string& words) {
  return std::ranges::any_of(result.advice,
                             [&](const std::string& line) { return line.find(words) != std::string::npos; });
}

TEST(Answers, NameTheTriangleThatFails) {
  const Result result = solve_and_check(typed("a b 2; b c 3; a c 6; c d 5"), in_dimension(2));
  EXPECT_EQ(result.reason, "a-b 2 and b-c 3 cannot span a-c 6");
  EXPECT_EQ(std::get<No>(result.answer).conflict, (std::vector<std::size_t>{0, 1, 2}));
  EXPECT_NEAR(result.nearest.value().largest_error, 1.0 / 3, 1e-3);
  EXPECT_TRUE(advises(result, "--squared"));
  EXPECT_TRUE(advises(result, "--tolerance 0.3"));
}

TEST(Answers, SayHowManyDimensionsAreNeeded) {
  const Result result = solve_and_check(typed("a b 1; a c 1; a d 1; b c 1; b d 1; c d 1"), in_dimension(2));
  EXPECT_EQ(result.reason, "these 4 points (a, b, c and d) need 3 dimensions");
  EXPECT_TRUE(advises(result, "-d 3"));
}

TEST(Answers, RoundingSetsTheToleranceUnlessTheValuesHoldExactly) {
  const Problem square = typed("a b 7; b c 7; c d 7; d a 7; a c 9.899; b d 9.899");
  EXPECT_DOUBLE_EQ(solve_and_check(square, in_dimension(2)).tolerance, 0.001);
  EXPECT_EQ(solve_and_check(square, exactly_in(2)).verdict(), Verdict::no);
  const Result exact = solve_and_check(typed("a b 3.000; b c 4.000; a c 5.000"), in_dimension(2));
  EXPECT_EQ(exact.verdict(), Verdict::yes);
  EXPECT_EQ(exact.tolerance, 0);
}

TEST(Answers, OneInSixtyDigitsIsNo) {
  const std::string zeros(59, '0');
  const auto line = [&](const std::string& last) {
    return typed("a b 1" + zeros + "0; b c 2" + zeros + "0; a c 3" + zeros + last);
  };
  EXPECT_EQ(solve_and_check(line("0"), in_dimension(3)).verdict(), Verdict::yes);
  EXPECT_EQ(solve_and_check(line("1"), in_dimension(3)).verdict(), Verdict::no);
  const Problem chain = typed("a b 1" + zeros + "0; b c 1" + zeros + "0; c d 1" + zeros + "0; a d 3" + zeros + "1");
  EXPECT_EQ(solve_and_check(chain, in_dimension(3)).verdict(), Verdict::no);
}

TEST(Answers, HoldAtAnyScale) {
  for (const std::string power : {"e-140", "e0", "e140"}) {
    const auto scaled = [&](const std::string& last) {
      return typed("a b 2" + power + "; b c 3" + power + "; c d 4" + power + "; a d " + last + power);
    };
    EXPECT_EQ(solve_and_check(scaled("8"), exactly_in(2)).verdict(), Verdict::yes) << power;
    EXPECT_EQ(solve_and_check(scaled("9"), exactly_in(2)).verdict(), Verdict::yes) << power;
    EXPECT_EQ(solve_and_check(scaled("9.1"), exactly_in(2)).verdict(), Verdict::no) << power;
  }
}

TEST(Answers, HingedPiecesAreUnfoldedAndNamed) {
  const Result result = solve_and_check(typed("a b 6; b c 8; a c 10; c d 6; a d 8"), in_dimension(2));
  const Yes& yes = std::get<Yes>(result.answer);
  EXPECT_NEAR(yes.points.distance(1, 3), 10, 1e-12);
  EXPECT_EQ(yes.undetermined.size(), 1);
  const Result braced = solve_and_check(typed("a b 6; b c 8; a c 10; c d 6; a d 8; b d 10"), in_dimension(2));
  EXPECT_EQ(std::get<Yes>(braced.answer).uniqueness, Uniqueness::proved);
}

TEST(Answers, ARoundedWheelHasOneShape) {
  const Problem wheel = typed("g o 12.43; g s 15.45; g p 6.61; o s 8.23; o w 13.62; s w 8.51; w p 8.26; o p 15.10");
  EXPECT_EQ(std::get<Yes>(solve(wheel, in_dimension(2)).answer).uniqueness, Uniqueness::generic);
}

TEST(Answers, WideBoundsFixNoPointAndNarrowOnesDo) {
  const auto yes_of = [](const std::string& text) { return std::get<Yes>(solve(typed(text), exactly_in(2)).answer); };
  EXPECT_EQ(yes_of("a b 1 10; b c 1 10; a c 1 10").uniqueness, Uniqueness::undetermined);
  const std::string triangle = "a b 3 3.1; b c 4 4.1; a c 5 5.1; a d 4 4.1; c d 3 3.1; ";
  EXPECT_EQ(yes_of(triangle + "b d 5 5.1").uniqueness, Uniqueness::generic);
  EXPECT_EQ(yes_of(triangle + "b d 1 9").undetermined.size(), 1);
}

TEST(Answers, ACompleteCountOfOneShapeLeavesNoPointUndetermined) {
  SolveOptions options = exactly_in(2);
  options.all = true;
  const Yes yes = std::get<Yes>(solve(typed("a b 3 3; b c 4 4; a c 5 5; a d 4 4; c d 3 3; b d 3 100"), options).answer);
  EXPECT_TRUE(yes.shapes && yes.shapes->complete && yes.undetermined.empty());
}

TEST(Answers, SaysThatTooFewAnchorsLeaveEachShapeAMirrorImage) {
  Problem problem = typed("a b 3; b c 4; a c 5");
  problem.anchors = {{"a", {0, 0}}, {"b", {3, 0}}};
  SolveOptions options = in_dimension(2);
  options.all = true;
  const std::vector<std::string> notes = solve(problem, options).notes;
  ASSERT_EQ(notes.size(), 1);
  EXPECT_NE(notes[0].find("may also be mirrored"), std::string::npos);
  problem.anchors.push_back({"c", {3, 4}});
  EXPECT_TRUE(solve(problem, options).notes.empty());
}

TEST(Answers, BoundsThatTouchAndBoundsThatClash) {
  EXPECT_EQ(solve_and_check(typed("a b 2 2.1; b c 3 3.1; a c 5.2 5.5"), exactly_in(2)).verdict(), Verdict::yes);
  EXPECT_EQ(solve_and_check(typed("a b 2 2.1; b c 3 3.1; a c 5.3 5.5"), exactly_in(2)).verdict(), Verdict::no);
}

TEST(Answers, ADistanceCanContradictTheAnchors) {
  Problem problem = typed("a b 6; a t 5; b t 5");
  problem.anchors = {{"a", {500000, 9000000}}, {"b", {500008, 9000000}}, {"spare", {0, 0}}};
  const Result result = solve_and_check(problem, in_dimension(2));
  EXPECT_EQ(result.reason, "a-b 6 disagrees with the anchors' a-b 8");
  EXPECT_EQ(result.notes.size(), 1);
}

TEST(Answers, ClaimNoMoreToleranceThanWasRefuted) {
  const Problem problem = typed("a b 1.01; b c 1.01; a c 2.51; c d 1.23e3");
  EXPECT_EQ(verify(problem, solve(problem, in_dimension(2)).certificate.value()).claim,
            "no: no points in 2 dimensions have these distances within 0.01 to 10, by the size of the value");
}

TEST(Answers, WarnWhereDoublesCannotShowTheSolution) {
  EXPECT_EQ(solve(typed("a b 100000000000000000000; b c 1; a c 100000000000000000001"), in_dimension(1)).notes.size(),
            1);
  EXPECT_EQ(solve(typed("a b 100000; b c 1; a c 100001"), in_dimension(1)).notes.size(), 0);
}

TEST(Answers, AListOfShapesIsCertified) {
  const Problem strip = typed("a b 6; a c 5; b c 7; b d 4; c d 8; c e 6; d e 5; e d 5");
  SolveOptions options = in_dimension(2);
  options.all = true;
  const Result result = solve_and_check(strip, options);
  EXPECT_EQ(verify(strip, result.certificate.value()).claim,
            "yes: points in 2 dimensions have these distances exactly, in 4 shapes");
}

TEST(Answers, ValuesThatAgreeModuloThePrimeStillDiffer) {
  const std::int64_t prime = PrimeField(0).subtract(0, 1) + 1;
  const Problem problem = typed("a b 9; a c 16; b c 25; a d 25; b d 16; c d 9; a e 100; b e 73; c e 52; d e " +
                                    std::to_string(25 + prime) + "; b f 36; c f 97; a f 81; d f 52; e f 73",
                                true);
  EXPECT_EQ(solve_and_check(problem, in_dimension(2)).verdict(), Verdict::no);
}

TEST(Answers, BadInputNamesTheCause) {
  const auto message = [](const Problem& problem, const SolveOptions& options) -> std::string {
    try {
      return solve(problem, options).reason;
    } catch (const InputError& error) {
      return error.what();
    }
  };
  EXPECT_EQ(message(typed("a b 2; b c -3"), {}), "distance 2: b-c -3: a distance cannot be negative");
  EXPECT_TRUE(message(typed("a b 2; b a 3"), {}).starts_with("distance 2: b-a 3 disagrees with a-b 2 (distance 1)"));
  EXPECT_EQ(message(typed("a b 2"), {.dimension = 0}), "the dimension has to be from 1 to 10000, not 0");
  EXPECT_EQ(message(typed("a b 2"), {.tolerance = -1}), "the tolerance cannot be negative");
  EXPECT_EQ(message({}, {}), "the problem is empty: it has no points");
}

TEST(Answers, StoppingGivesUnknown) {
  Random random(1);
  const Problem problem = planted(grid_points(30, 12, 500, random), bipartite(15, 15));
  SolveOptions options = in_dimension(5);
  options.run.interrupted = [] { return true; };
  EXPECT_EQ(std::get<Unknown>(solve(problem, options).answer).cause, Unknown::Cause::interrupted);
  options.run = {.time_limit = 0};
  EXPECT_EQ(std::get<Unknown>(solve(problem, options).answer).cause, Unknown::Cause::time_limit);
}

TEST(HardCores, OverdeterminedGraphsAreDecidedAndTheirConflictsAreMinimal) {
  Random random(2);
  for (const std::vector<Pair>& pairs : {wheel(7), bipartite(3, 4), bipartite(4, 4)}) {
    Problem problem = planted(grid_points(pairs.size() == 12 ? 7 : 8, 2, 1000, random), pairs);
    EXPECT_EQ(solve_and_check(problem, in_dimension(2)).verdict(), Verdict::yes);
    problem.distances[0].value = std::llround(problem.distances[0].value.to_double() * 1.01);
    const Result result = solve_and_check(problem, in_dimension(2));
    ASSERT_EQ(result.verdict(), Verdict::no);
    const std::vector<std::size_t>& conflict = std::get<No>(result.answer).conflict;
    for (const std::size_t dropped : conflict) {
      Problem rest{.labels = problem.labels, .squared = true};
      for (const std::size_t k : conflict) {
        if (k != dropped) rest.distances.push_back(problem.distances[k]);
      }
      EXPECT_EQ(solve(rest, in_dimension(2)).verdict(), Verdict::yes);
    }
  }
}

TEST(HardCores, RingsOnALine) {
  Random random(3);
  for (const auto& [count, longest] : {std::pair<int, std::int64_t>{301, 40}, {34, 1'000'000'000'000}}) {
    std::vector<std::int64_t> lengths;
    std::int64_t position = 0;
    for (int k = 1; k < count; ++k) {
      lengths.push_back(2 * random.between(1, longest));
      position += position > 0 ? -lengths.back() : lengths.back();
    }
    lengths.push_back(std::abs(position));
    EXPECT_EQ(solve_and_check(ring(lengths), in_dimension(1)).verdict(), Verdict::yes);
    lengths.back() += 1;  // The only odd length.
    EXPECT_EQ(solve_and_check(ring(lengths), in_dimension(1)).verdict(), Verdict::no);
  }
}

TEST(Dimension, IsNarrowedFromBothSides) {
  const auto found = [](const Problem& problem, bool distinct) {
    const DimensionResult result = dimension(problem, {.distinct = distinct, .smt_solver = ""});
    EXPECT_TRUE(result.certified);
    EXPECT_EQ(result.verdict, result.dimension ? Verdict::yes : Verdict::no);
    EXPECT_EQ(result.realizable, result.dimension.has_value());
    return result.dimension ? std::pair(result.dimension->lower, result.dimension->upper)
                            : std::pair<std::size_t, std::size_t>();
  };
  using Both = std::pair<std::size_t, std::size_t>;
  EXPECT_EQ(found(unit_graph(bipartite(2, 3)), false), Both(1, 1));
  EXPECT_EQ(found(unit_graph(bipartite(2, 3)), true), Both(3, 3));
  EXPECT_EQ(found(unit_graph(wheel(5)), false), Both(3, 3));
  EXPECT_EQ(found(ring({2, 3, 4, 10}), false), Both(0, 0));
  Random random(4);
  EXPECT_EQ(found(planted(grid_points(20, 7, 50, random), all_pairs_but(20, 5, random)), false), Both(7, 7));
}

}  // namespace
}  // namespace edmc::testing
