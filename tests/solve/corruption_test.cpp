// Each kind of step, as solve writes it, is accepted; and is rejected once it, its question or its input is changed.
#include <gtest/gtest.h>

#include <functional>

#include "model/proof.hpp"
#include "solve/cases.hpp"

namespace edmc::testing {
namespace {

class Evidence {
 public:
  Evidence(Problem problem, const SolveOptions& options)
      : problem_(std::move(problem)),
        proof_(CertificateParts::proof(solve_and_check(problem_, options).certificate.value())) {}
  Evidence(Problem problem, Proof proof) : problem_(std::move(problem)), proof_(std::move(proof)) {
    proof_.labels = problem_.labels;
  }

  [[nodiscard]] bool holds_for(const Problem& problem) const { return accepted(problem, proof_); }
  [[nodiscard]] bool holds() const { return holds_for(problem_); }
  [[nodiscard]] bool survives(const std::function<void(Proof&)>& change) const {
    Proof changed = proof_;
    change(changed);
    return accepted(problem_, changed);
  }

 private:
  static bool accepted(const Problem& problem, const Proof& proof) {
    return verify(problem, CertificateParts::make(proof)).verdict == Verification::Verdict::accepted;
  }

  Problem problem_;
  Proof proof_;
};

std::vector<Piece>& pieces(Proof& proof) { return std::get<Placement>(proof.evidence).pieces; }
template <class Kind>
Kind& first(Proof& proof) {
  return std::get<Kind>(pieces(proof).at(0).positions);
}
Refutation& refutation(Proof& proof) { return std::get<Refutation>(proof.evidence); }
template <class Kind>
Kind& argument(Proof& proof) {
  return std::get<Kind>(refutation(proof).contradiction.argument);
}

void lower_dimension(Proof& proof) { --proof.question.dimension; }
void raise_dimension(Proof& proof) { ++proof.question.dimension; }

Proof placed(int dimension, std::vector<Piece> all) {
  return {{.dimension = dimension}, {}, Placement{{}, std::move(all)}};
}

TEST(Corruption, Frame) {
  const Evidence evidence(typed("a b 6; b c 8; a c 10; c d 6; a d 8; b d 10"), in_dimension(2));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Frame>(p).coordinates.back() += Rational::power_of_ten(-70); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Frame>(p).coordinates.pop_back(); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Frame>(p).weights[0] += 1; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { pieces(p)[0].points[0] = pieces(p)[0].points[1]; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { pieces(p)[0].points[0] = 99; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { pieces(p).clear(); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { p.labels[0] = "z"; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { p.question.squared = true; }));
  EXPECT_FALSE(evidence.survives(lower_dimension));
  EXPECT_FALSE(evidence.holds_for(typed("a b 6; b c 8; a c 10; c d 6; a d 8; b d 11")));
  EXPECT_FALSE(evidence.holds_for(typed("a b 6; b c 8; a c 10; c d 6; a d 8; b d 10; d e 1")));
}

TEST(Corruption, FrameWithANegativeWeight) {
  // 36 * 1 = a-c; b is at (31/72, 1), which a weight of 4 - 961/144 would make fit.
  const Frame frame{{36, Rational(-385, 144)}, {0, 0, Rational(31, 72), 1, 1, 0}};
  EXPECT_FALSE(Evidence(typed("a b 2; b c 3; a c 6"), placed(2, {{{0, 1, 2}, frame}})).holds());
}

TEST(Corruption, PiecesThatAreNotRigidlyJoined) {
  // Each half of this ring fits, but with another distance between a and c.
  const Piece near{{0, 1, 2}, Frame{{1}, {0, 1, 2}}}, far{{0, 3, 2}, Frame{{1}, {0, 9, 8}}};
  const Problem open = typed("a b 1; b c 1; c d 1; a d 9");
  EXPECT_FALSE(Evidence(open, placed(1, {near, far})).holds());
  for (const int diagonal : {4, 64}) {
    Proof proof = placed(1, {near, far});
    std::get<Placement>(proof.evidence).braces = {{0, 2, diagonal}};
    EXPECT_FALSE(Evidence(open, proof).holds());
  }
}

TEST(Corruption, Ties) {
  // m is halfway from a to b, which fixes its distance to v, though no piece holds both.
  const std::vector<Piece> all{{{0, 1, 2}, Frame{{1, 1}, {0, 0, 6, 0, 3, 4}}}, {{0, 1, 3}, Frame{{1}, {0, 6, 3}}}};
  const Evidence evidence(typed("a b 6; a v 5; b v 5; a m 3; b m 3; m v 4"), placed(2, all));
  EXPECT_TRUE(evidence.holds());
  EXPECT_FALSE(evidence.holds_for(typed("a b 6; a v 5; b v 5; a m 3; b m 3; m v 5")));
  EXPECT_FALSE(evidence.holds_for(typed("a b 6; a v 5; a m 3; b m 3; m v 4")));
}

TEST(Corruption, Floats) {
  const Evidence evidence(typed("a b 7; b c 7; c d 7; d a 7; a c 9.899; b d 9.899"), in_dimension(2));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Floats>(p).coordinates[0] += 0.01; }));
  EXPECT_FALSE(
      evidence.survives([](Proof& p) { first<Floats>(p).coordinates[0] = std::numeric_limits<double>::quiet_NaN(); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { p.question.tolerance = {}; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { p.question.anchors = {{"a", {0, 0}}, {"b", {8, 0}}}; }));
  EXPECT_FALSE(evidence.survives(lower_dimension));
}

TEST(Corruption, Root) {
  const Evidence evidence(ring({3, 5, 9, 11, 20}), in_dimension(2));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Root>(p).centre[2] += 3; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Root>(p).equations.pop_back(); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Root>(p).equations[0].squared += Rational::power_of_ten(-70); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Root>(p).equations.push_back(first<Root>(p).equations[0]); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { ++first<Root>(p).scale; }));
  EXPECT_FALSE(evidence.survives(lower_dimension));
}

TEST(Corruption, RootOfAChainThatIsAHairTooShort) {
  const Root root{
      2, 0, {0, 0, 1, 1e-9, 2, 0}, {}, {{0, 1, 1}, {1, 2, 1}, {0, 2, square(2 + Rational::power_of_ten(-30))}}};
  EXPECT_FALSE(
      Evidence(typed("a b 1; b c 1; a c 2.000000000000000000000000000001"), placed(2, {{{0, 1, 2}, root}})).holds());
}

TEST(Corruption, Combination) {
  const Root root{1, 0, {0, 6}, {{{0, 1}, {Rational(2, 3), Rational(1, 3)}}}, {{0, 1, 36}}};
  const Evidence evidence(typed("a b 6; a m 2; b m 4"), placed(1, {{{0, 1, 2}, root}}));
  EXPECT_TRUE(evidence.holds());
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Root>(p).combinations[0].weights[0] = 1; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<Root>(p).combinations[0].of[0] = 2; }));
  EXPECT_FALSE(evidence.holds_for(typed("a b 6; a m 2; b m 5")));
}

TEST(Corruption, NumberField) {
  // A rectangle with sides 1 and sqrt(2), folded onto a line: no rational frame has both lengths.
  const Evidence evidence(typed("a b 1; b c 2; c d 1; a d 2", true), [] {
    Proof proof = placed(1, {{{0, 1, 2, 3}, FieldFrame{{-2, 0, 1}, 1, 2, {{1}}, {{0}, {1}, {1, 1}, {0, 1}}}}});
    proof.question.squared = true;
    return proof;
  }());
  EXPECT_TRUE(evidence.holds());
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<FieldFrame>(p).polynomial[0] = -3; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<FieldFrame>(p).lower = Rational(3, 2); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<FieldFrame>(p).polynomial = {0, 0, 0}; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<FieldFrame>(p).coordinates[2][0] = 2; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { first<FieldFrame>(p).weights[0] = {-1}; }));
}

TEST(Corruption, CoincidentPointsAreNotDistinct) {
  const auto distinct = [](Proof& p) { p.question.distinct = true; };
  EXPECT_FALSE(Evidence(typed("a b 1; b c 1; a c 0"), in_dimension(2)).survives(distinct));
  EXPECT_FALSE(Evidence(unit_graph(bipartite(2, 3)), in_dimension(2)).survives(distinct));
  EXPECT_FALSE(Evidence(typed("h a 1; h b 1; h c 1"), in_dimension(1)).survives(distinct));
}

TEST(Corruption, Clique) {
  for (const std::string side : {"1", "1.000"}) {
    const Evidence evidence(typed("a b 1; a c 1; a d 1; b c 1; b d 1; c d " + side), in_dimension(2));
    EXPECT_FALSE(
        evidence.survives([](Proof& p) { argument<CliqueProof>(p), refutation(p).contradiction.pairs.pop_back(); }));
    EXPECT_FALSE(evidence.survives(
        [](Proof& p) { refutation(p).contradiction.pairs[0] = refutation(p).contradiction.pairs[1]; }));
    EXPECT_FALSE(evidence.survives([](Proof& p) { p.question.tolerance.absolute = Rational(1, 2); }));
    EXPECT_FALSE(evidence.survives(raise_dimension));
    EXPECT_FALSE(evidence.holds_for(typed("a b 1; a c 1; a d 1; b c 1; b d 1; c d 0")));
    EXPECT_FALSE(evidence.holds_for(typed("a b 1; a c 1; a d 1; b c 1; b d 1")));
  }
}

TEST(Corruption, ForcedDistances) {
  // On a line: a, b and c fix d, and with it the distance from a.
  const std::string rest = "a b 1; b c 2; a c 3; b d 6; c d 4";
  const Forced forced{{0, 1, 2, 3}, {{1}, {0, 1, 3, 7}}, {{0, 3}}};
  const Evidence evidence(typed(rest + "; a d 8"), {{.dimension = 2}, {}, Refutation{{forced}, {{0, 3}, {{0, 1}}}}});
  EXPECT_TRUE(evidence.holds());
  EXPECT_FALSE(evidence.holds_for(typed(rest + "; a d 7")));
  EXPECT_FALSE(evidence.holds_for(typed("a b 1; b c 2; a c 3; c d 4; a d 6")));
  EXPECT_FALSE(evidence.survives([](Proof& p) { refutation(p).forced[0].frame.coordinates[3] = 9; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { refutation(p).forced[0].pairs[0].b = 4; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { refutation(p).forced.clear(); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { p.question.tolerance.absolute = Rational(1, 1000); }));
}

TEST(Corruption, Stress) {
  const Evidence evidence(ring({2, 3, 4, 10}), in_dimension(3));
  EXPECT_TRUE(evidence.survives(raise_dimension));
  EXPECT_FALSE(evidence.survives([](Proof& p) { argument<StressProof>(p).weights.back() *= 2; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { argument<StressProof>(p).weights.back() /= 2; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { argument<StressProof>(p).weights.pop_back(); }));
  EXPECT_FALSE(evidence.holds_for(ring({2, 3, 4, 9})));
}

TEST(Corruption, Ring) {
  const Evidence evidence(ring({3, 5, 9, 11, 21}), in_dimension(1));
  EXPECT_FALSE(evidence.survives([](Proof& p) { argument<RingProof>(p).squared_unit = 100; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { argument<RingProof>(p).squared_unit = 0; }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { argument<RingProof>(p).squared_unit = Rational::power_of_ten(-60); }));
  EXPECT_FALSE(evidence.survives([](Proof& p) { refutation(p).contradiction.pairs.pop_back(); }));
  EXPECT_FALSE(evidence.survives(raise_dimension));
  EXPECT_FALSE(evidence.holds_for(ring({3, 5, 9, 11, 18})));
}

}  // namespace
}  // namespace edmc::testing
