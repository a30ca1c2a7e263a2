#include "solve/decision.hpp"

#include <algorithm>

#include "check/placement.hpp"
#include "check/refutation.hpp"
#include "graph/graph.hpp"

namespace edmc {
namespace {

void rename(std::vector<Index>& indices, std::span<const Index> points) {
  for (Index& index : indices) index = points[index];
}

void rename(std::vector<Pair>& pairs, std::span<const Index> points) {
  for (Pair& pair : pairs) pair = {std::min(points[pair.a], points[pair.b]), std::max(points[pair.a], points[pair.b])};
  std::ranges::sort(pairs);
}

}  // namespace

Conflict conflict_of(Contradiction contradiction) {
  std::vector<Pair> pairs = contradiction.pairs;
  rename(pairs, contradiction.points);
  return {{{}, std::move(contradiction)}, std::move(pairs)};
}

Contradiction all_bars_of(const Core& core) {
  Contradiction all{first_vertices(core.points)};
  for (const Bar& bar : core.bars) all.pairs.push_back({bar.a, bar.b});
  return all;
}

void rename_points(Refutation& refutation, std::span<const Index> points) {
  for (Forced& forced : refutation.forced) rename(forced.points, points);
  rename(refutation.contradiction.points, points);
}

void rename_points(Decision& decision, std::span<const Index> points) {
  if (auto* conflict = std::get_if<Conflict>(&decision.evidence)) {
    rename_points(conflict->refutation, points);
    return rename(conflict->pairs, points);
  }
  auto& placement = std::get<Placement>(decision.evidence);
  for (Brace& brace : placement.braces) brace.a = points[brace.a], brace.b = points[brace.b];
  for (Piece& piece : placement.pieces) rename(piece.points, points);
}

void check_decision(const Constraints& constraints, const Decision& decision, const Context& context) {
  const check::Naming naming(constraints.points());
  if (const auto* placement = std::get_if<Placement>(&decision.evidence)) {
    check::check_placement(constraints, *placement, naming, context);
  } else {
    check::check_refutation(constraints, std::get<Conflict>(decision.evidence).refutation, naming, context);
  }
}

bool passes_check(const Constraints& constraints, const Decision& decision, const Context& context) {
  try {
    return check_decision(constraints, decision, context), true;
  } catch (const check::Rejection&) {
    return false;
  }
}

std::string obstacle_of(const check::Rejection& rejection) {
  return std::string("The checker rejected the evidence: ") + rejection.what() + ".";
}

}  // namespace edmc
