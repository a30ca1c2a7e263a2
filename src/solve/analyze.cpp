#include "edmc/analyze.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "graph/block.hpp"
#include "graph/clique_cover.hpp"
#include "graph/fill_in.hpp"
#include "graph/vertex_cover.hpp"
#include "model/limits.hpp"
#include "model/question.hpp"
#include "model/text.hpp"
#include "model/validate.hpp"
#include "reduce/irrelevant_bounds.hpp"

namespace edmc {
namespace {

struct Quantity {
  const char* name;
  Bounds Analysis::*bounds;
  Bounds (*search)(const Graph&, StepBudget&);
  /// With no time limit.
  Work work;
  bool may_improve = true;
};

/// With millions of distances, it throws Stopped.
Graph graph_of(const Problem& problem, const Context& context) {
  const std::size_t points = problem.labels.size();
  const bool polls = problem.distances.size() > limits::quickly_sorted;
  Graph graph(polls ? Adjacency::stoppable(points, problem.distances, context)
                    : Adjacency(points, problem.distances, &context));
  if (polls) context.check();
  if (graph.size() > 20'000) graph = graph.renumbered_for_locality();  // Smaller ones stay in the cache anyway.
  if (polls) context.check();
  return graph;
}

/// With a time limit, the searches take turns under growing budgets, so that none starves another.
void bound_hard_quantities(const Graph& graph, bool has_time_limit, const Context& context, Analysis& analysis) {
  const auto fill_in = [](const Graph& whole, StepBudget& budget) { return minimum_fill_in(whole, budget).size; };
  const auto cover = [](const Graph& whole, StepBudget& budget) { return minimum_clique_cover(whole, budget).size; };
  std::array<Quantity, 4> quantities{{{"minimum fill-in", &Analysis::fill_in, fill_in, 1'200'000},
                                      {"minimum edge clique cover", &Analysis::clique_cover, cover, 600'000},
                                      {"minimum vertex cover", &Analysis::vertex_cover, minimum_vertex_cover, 400'000},
                                      {"largest block pattern", &Analysis::largest_block, largest_block, 400'000}}};
  for (const Quantity& quantity : quantities) analysis.*quantity.bounds = {0, SIZE_MAX};
  for (Work sixteenths = has_time_limit ? 1 : 16;; sixteenths *= 4) {
    for (Quantity& quantity : quantities) {
      if (!quantity.may_improve) continue;
      context.describe(fmt::format("bounding the {}", quantity.name));
      StepBudget budget(quantity.work / 16 * sixteenths + static_cast<Work>(graph.edge_count() / 10), context);
      const Bounds found = quantity.search(graph, budget);
      Bounds& bounds = analysis.*quantity.bounds;
      bounds = {std::max(bounds.lower, found.lower), std::min(bounds.upper, found.upper)};
      quantity.may_improve = bounds.lower < bounds.upper && budget.ran_short();
    }
    if (!has_time_limit || context.stopped() || std::ranges::none_of(quantities, &Quantity::may_improve)) return;
  }
}

void add_compression_guarantees(std::size_t points, int dimension, Analysis& analysis) {
  bool any = false;
  const auto promise = [&](Rule rule, std::size_t parameter, const std::string& because, std::string_view name) {
    const std::optional<Rational> bound = kernel_bound(rule, parameter, dimension);
    if (!bound || *bound >= points) return;
    any = true;
    analysis.guarantees.push_back(fmt::format("{}, so compression by the {} rule leaves at most {} of the {} points.",
                                              because, name, bound->to_string(), points));
  };
  const std::size_t gaps = analysis.missing_per_row, t = analysis.largest_block.upper + 1,
                    k = analysis.clique_cover.upper;
  promise(Rule::degree, gaps, "No row has more than " + counted(gaps, "gap"), "degree");
  promise(Rule::block, t, fmt::format("No {0} x {0} block is all gaps", t), "block");
  promise(Rule::cover, k, "The known distances lie within " + counted(k, "clique"), "cover");
  if (any) return;
  analysis.guarantees.push_back(
      fmt::format("No compression theorem promises fewer than the {} here, though compress may still remove some.",
                  counted(points, "point")));
}

void add_guarantees(const Problem& problem, int dimension, Analysis& analysis) {
  std::vector<std::string>& sentences = analysis.guarantees;
  if (analysis.missing_per_row == 0) {
    sentences.emplace_back("Every distance is known, so one metric basis decides the question in polynomial time.");
  } else if (analysis.chordal) {
    sentences.push_back(fmt::format(
        "The graph is chordal, so the answer is yes exactly if each clique fits in dimension {}, which takes "
        "polynomial time to test.",
        dimension));
  } else {
    const std::size_t k = analysis.fill_in.upper;
    sentences.push_back(
        fmt::format("The graph is chordal but for {}, so a fill-in formula with {} decides the question{}.",
                    counted(k, "missing distance"), counted(k, "unknown"),
                    k > 3 ? "; an SMT solver seldom copes with more than 3 that interact" : ""));
  }
  add_compression_guarantees(problem.labels.size(), dimension, analysis);
  if (const std::size_t k = analysis.vertex_cover.upper; k > 0) {
    sentences.push_back(fmt::format(
        "Every known distance ends in a set of {}, so if any dimension will do, dimension {} will{}.",
        counted(k, "point"), k,
        k <= static_cast<std::size_t>(dimension) ? fmt::format(": a no in dimension {} holds in all", dimension) : ""));
  }
  if (!problem.upper.empty() || !rounding_of(problem).tolerance.is_zero()) {
    sentences.emplace_back(
        "The theorems on cliques and compression need exact values, and these are rounded or bounds.");
  }
}

}  // namespace

Analysis analyze(const Problem& problem, const AnalyzeOptions& options) {
  const Context context(options.run);
  validate(problem, &context);
  if (options.dimension) validate_dimension(*options.dimension);
  const Graph graph = graph_of(problem, context);
  Analysis analysis;
  analysis.distances = graph.edge_count();
  analysis.parts = connected_components(graph).size();
  analysis.missing_per_row = most_missing_neighbours(graph);
  bound_hard_quantities(graph, options.run.time_limit.has_value(), context, analysis);
  analysis.chordal = analysis.fill_in.upper == 0;
  if (options.dimension) add_guarantees(problem, *options.dimension, analysis);
  return analysis;
}

}  // namespace edmc
