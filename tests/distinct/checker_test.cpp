#include <gtest/gtest.h>

#include <string>

#include "check/arguments.hpp"
#include "check/rejection.hpp"
#include "distinct/cores.hpp"
#include "engines/distinct.hpp"
#include "engines/proves.hpp"

namespace edmc::testing {
namespace {

using relation::Clash;
using relation::Coincidence;
using relation::Perpendicular;
using relation::Squares;
using relation::Sum;

/// The reason of the rejection, or "accepted".
std::string verdict(const Core& core, const auto& proof) {
  try {
    check::refute(core, proof, Context());
    return "accepted";
  } catch (const check::Rejection& rejection) {
    return rejection.what();
  }
}

template <class Proof>
class Corruption : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(verdict(core, proof), "accepted"); }

  /// Expects a rejection for this reason, and undoes the damage.
  void expect_rejected(const std::string& reason) {
    const std::string found = verdict(core, proof);
    EXPECT_NE(found.find(reason), std::string::npos) << "expected \"" << reason << "\", found \"" << found << '"';
    core = sound_core_, proof = sound_proof_;
  }

  Corruption(const Core& given, const Proof& sound)
      : core(given), proof(sound), sound_core_(given), sound_proof_(sound) {}

  Core core;
  Proof proof;

 private:
  Core sound_core_;
  Proof sound_proof_;
};

class Groups : public Corruption<OrthogonalProof> {
 protected:
  Groups() : Corruption(multipartite(3, {3, 3}), {{{{0, 1, 2}, 3}, {{3, 4, 5}, 0}}}) {}
};

TEST_F(Groups, AreRejectedForAnotherQuestion) {
  core.distinct = false, expect_rejected("needs distinct points");
  core.dimension = 4, expect_rejected("fit the dimension");
  core.bars.back().squared = {2, 2}, expect_rejected("not orthogonal");
  core.bars.back().squared.upper = 2, expect_rejected("does not have");
  // Still orthogonal, but points 0, 1 and 2 may now lie in a line.
  for (Bar& bar : core.bars) bar.squared = {1 + bar.a, 1 + bar.a};
  expect_rejected("on a sphere");
}

TEST_F(Groups, AreRejectedWhenCorrupted) {
  proof.groups[0].points[1] = 0, expect_rejected("twice");
  proof.groups[0].points[1] = 6, expect_rejected("does not list");
  proof.groups[0].points = {0}, expect_rejected("fewer than two");
  proof.groups[0].points = {0, 1}, expect_rejected("not three points");
  proof.groups[0].centre = 99, expect_rejected("does not have");
  proof.groups[0].centre.reset(), expect_rejected("does not have");
  proof.groups[1] = proof.groups[0], expect_rejected("does not have");
  proof.groups.pop_back(), expect_rejected("fit the dimension");
}

TEST(CliqueGroup, CountsItsRankAndNotItsSize) {
  const auto twins_over = [](int long_side) {
    Core core{0, 2, true};
    join(core, 0, 1, 1), join(core, 1, 2, 1), join(core, 0, 2, long_side);
    for (const Index twin : {3, 4}) join(core, 0, twin, 2), join(core, 1, twin, 1), join(core, 2, twin, 2);
    return core;
  };
  const OrthogonalProof proof{{{{0, 1, 2}}, {{3, 4}}}};
  EXPECT_EQ(verdict(twins_over(3), proof), "accepted");
  EXPECT_EQ(verdict(twins_over(4), proof), "the orthogonal groups fit the dimension");
}

Sum sum_of(std::initializer_list<int> coefficients) {
  Sum sum;
  for (const int coefficient : coefficients) sum.push_back({static_cast<Index>(sum.size()), {coefficient}, {}});
  return sum;
}

/// Two rhombi 0, 2, 1, 3 and 0, 2, 1, 4: the example in docs/distinct-proofs.md.
class Rhombi : public Corruption<RelationProof> {
 protected:
  Rhombi()
      : Corruption(multipartite(2, {2, 3}),
                   {{Perpendicular{{}, {sum_of({1, -1}), sum_of({0, 0, 1, -1}), sum_of({1, 1, -1, -1})}},
                     Coincidence{{0, 1}}, Coincidence{{2, 3}},
                     Perpendicular{{}, {sum_of({1, -1}), sum_of({0, 0, 1, 0, -1}), sum_of({1, 1, -1, 0, -1})}},
                     Coincidence{{0, 1}}, Coincidence{{2, 4}}, Coincidence{{3, 4}}}}) {}

  Perpendicular& first() { return std::get<Perpendicular>(proof.steps[0]); }
};

TEST_F(Rhombi, AreRejectedForAnotherQuestion) {
  core.distinct = false, expect_rejected("needs distinct points");
  core.dimension = 3, expect_rejected("fit the dimension");
  core.bars[0].squared = {2, 2}, expect_rejected("perpendicular");
  core.bars[0].squared.upper = 2, expect_rejected("perpendicular");
  core.points = RelationProof::most_points + 1, expect_rejected("too many points");
}

TEST_F(Rhombi, AreRejectedWithACorruptedTree) {
  proof.steps.clear(), expect_rejected("leaves a case open");
  proof.steps.pop_back(), expect_rejected("leaves a case open");
  proof.steps.emplace_back(Clash{}), expect_rejected("after its last case");
  proof.steps.back() = Clash{}, expect_rejected("do not clash");
  proof.steps.back() = Coincidence{{2, 4}}, expect_rejected("not forced to coincide");
  proof.steps.back() = Coincidence{{4, 4}}, expect_rejected("not two points");
  proof.steps.back() = Coincidence{{4, 5}}, expect_rejected("not two points");
  proof.steps[3] = proof.steps[0], expect_rejected("adds no relation");
}

TEST_F(Rhombi, AreRejectedWithCorruptedVectors) {
  first().vectors[2][3].real = {-2}, expect_rejected("perpendicular");
  first().vectors[2][3].imaginary = {1}, expect_rejected("perpendicular");
  first().vectors[2] = first().vectors[1], expect_rejected("perpendicular");
  first().vectors[2].clear(), expect_rejected("adds no relation");
  first().vectors.pop_back(), expect_rejected("fit the dimension");
  first().vectors.resize(7), expect_rejected("too many vectors");
  first().vectors[0].resize(6), expect_rejected("more terms");
  first().vectors[0][0].point = 5, expect_rejected("out of range");
  first().vectors[0][0].real = {1, 1}, expect_rejected("does not have");
  first().vectors[0][0].real = {Rational::power_of_two(9000)}, expect_rejected("too many digits");
  first().root = {-1}, expect_rejected("no real root");
}

TEST(Perpendicular, MayNotTurnAVectorOutsideThePlane) {
  // z and i z would be two perpendicular vectors of length 1 on a line.
  const RelationProof proof{{Perpendicular{{}, {{{1, {1}, {}}}, {{1, {}, {1}}}}}}};
  EXPECT_EQ(verdict(unit_graph(1, {{0, 1}}), proof), "a coefficient is complex outside the plane");
}

/// Points 2 and 3 are both halfway between 0 and 1.
class Midpoints : public Corruption<RelationProof> {
 protected:
  Midpoints()
      : Corruption(taut(), {{Squares{{{1}, {3}}, {sum_of({1, 1, -2}), sum_of({1, 1, 0, -2})}}, Coincidence{{2, 3}}}}) {}

  Squares& squares() { return std::get<Squares>(proof.steps[0]); }

 private:
  static Core taut() {
    Core core = multipartite(5, {2, 2});
    join(core, 0, 1, 4);
    return core;
  }
};

TEST_F(Midpoints, AreRejectedWhenCorrupted) {
  core.bars.back().squared = {3, 3}, expect_rejected("is positive");
  core.bars.back().squared = {5, 5}, expect_rejected("after its last case");
  core.bars.pop_back(), expect_rejected("not known");
  squares().weights[1] = {-1}, expect_rejected("not positive");
  squares().weights[1].clear(), expect_rejected("not positive");
  squares().weights.pop_back(), expect_rejected("differ in number");
  squares().vectors[1] = sum_of({0, 0, 1, -1}), expect_rejected("not known");
  squares().vectors[1] = squares().vectors[0], expect_rejected("not forced to coincide");
  squares() = {}, expect_rejected("adds no relation");
}

TEST(FoundProof, NeedsEveryBarOfAMinimalGraphAndEveryStep) {
  for (const Core& graph : hard_minimal_graphs()) {
    const Contradiction found = refute_distinct(graph, 1'000'000, Context()).value_or(Contradiction());
    ASSERT_TRUE(proves(Constraints(graph), found, Context()));
    for (std::ptrdiff_t k = 0; k < std::ssize(found.pairs); ++k) {
      Contradiction weaker = found;
      weaker.pairs.erase(weaker.pairs.begin() + k);
      EXPECT_FALSE(proves(Constraints(graph), weaker, Context()));
    }
    for (std::ptrdiff_t k = 0; k < std::ssize(std::get<RelationProof>(found.argument).steps); ++k) {
      Contradiction shorter = found;
      auto& steps = std::get<RelationProof>(shorter.argument).steps;
      steps.erase(steps.begin() + k);
      EXPECT_FALSE(proves(Constraints(graph), shorter, Context()));
    }
  }
}

}  // namespace
}  // namespace edmc::testing
