#include "edmc/generate.hpp"

#include <gtest/gtest.h>

#include "edmc/error.hpp"
#include "graph/chordal.hpp"
#include "support/instances.hpp"

namespace edmc::testing {
namespace {

TEST(Generate, EachFamilyHasTheAnswerAskedFor) {
  for (const Family family : {Family::network, Family::nearly_complete, Family::chordal, Family::clique_covered,
                              Family::saxe_ring, Family::dense_hard}) {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
      GenerateOptions options{
          .family = family, .size = 4 + seed / 2, .realizable = seed % 2 == 0, .run = {.seed = seed}};
      if (family == Family::nearly_complete) options.parameter = 1;
      if (family == Family::dense_hard) options.parameter = options.size < 6 ? 3 : 4;
      const Generated made = generate(options);
      EXPECT_EQ(decide(core_of(made.problem, made.dimension), Method::fill_in).verdict,
                options.realizable ? Verdict::yes : Verdict::no)
          << made.description;
    }
  }
}

Graph graph_of(const GenerateOptions& options) { return {options.size, generate(options).problem.distances}; }

TEST(Generate, FamiliesHaveTheirStructure) {
  EXPECT_TRUE(is_chordal(graph_of({.family = Family::chordal, .size = 500, .parameter = 6})));
  EXPECT_EQ(most_missing_neighbours(graph_of({.family = Family::nearly_complete, .parameter = 3})), 3);
  for (int dimension = 1; dimension <= 4; ++dimension) {
    const Graph network = graph_of({.size = 4000, .dimension = dimension, .parameter = 12});
    EXPECT_NEAR(2.0 * static_cast<double>(network.edge_count()) / 4000, 12, 1.5) << dimension;
  }
}

TEST(Generate, TheSeedDecides) {
  EXPECT_EQ(graph_of({.run = {.seed = 1}}).edges(), graph_of({.run = {.seed = 1}}).edges());
  EXPECT_NE(graph_of({.run = {.seed = 1}}).edges(), graph_of({.run = {.seed = 2}}).edges());
}

TEST(Generate, EachFamilyCanBeStopped) {
  for (const Family family : {Family::network, Family::nearly_complete, Family::chordal, Family::clique_covered,
                              Family::saxe_ring, Family::dense_hard}) {
    EXPECT_THROW((void)generate({.family = family, .run = {.time_limit = 0}}), Stopped);
  }
}

TEST(Generate, RefusesWhatItCannotMake) {
  for (const GenerateOptions& options :
       std::vector<GenerateOptions>{{.size = 2},
                                    {.dimension = 0},
                                    {.parameter = 100},
                                    {.family = Family::nearly_complete, .size = 1'000'000},
                                    {.family = Family::chordal, .parameter = 2},
                                    {.family = Family::clique_covered, .parameter = 0},
                                    {.family = Family::saxe_ring, .dimension = 2},
                                    {.family = Family::dense_hard, .parameter = 100}}) {
    EXPECT_THROW((void)generate(options), InputError);
  }
}

}  // namespace
}  // namespace edmc::testing
