#include "engines/existence/linkage.hpp"

#include <unordered_map>

#include "graph/graph.hpp"
#include "reduce/bodies.hpp"

namespace edmc {
namespace {

void add_dependencies(const Body& body, LinearSystem& dependencies) {
  for (Index slot = 0; slot < body.size(); ++slot) {
    if (std::ranges::count(body.base(), slot) > 0) continue;
    const Row weights = body.combination(body.base(), body.row(slot));
    LinearForm form{{body.points()[slot], -1}};
    for (std::size_t k = 0; k < weights.size(); ++k)
      add_multiple(form, weights[k], {{body.points()[body.base()[k]], 1}});
    dependencies.add(std::move(form), 0);
  }
}

}  // namespace

std::optional<Linkage> linkage_of(const Core& core, const Context& context) {
  Linkage linkage{core.points};
  for (const Bar& bar : core.bars) {
    if (bar.squared.is_exact()) linkage.equations.push_back({bar.a, bar.b, bar.squared.lower});
  }
  const Constraints constraints(core);
  WorkGraph graph(constraints);
  Growth growth(graph, false, context);
  const auto note = [&](const Body& body) {
    if (body.size() < core.points) return add_dependencies(body, linkage.dependencies);
    linkage.whole = Piece{body.points(), body.frame(first_vertices(body.size()))};
  };
  try {
    for (std::size_t version = -1; version != graph.version() && !linkage.whole;) {
      version = graph.version();
      sweep_bodies(graph, growth, 1000 * core.bars.size() + 1'000'000, nullptr, note);
    }
  } catch (const Clash&) {
    return std::nullopt;
  }
  return linkage;
}

Core braced(Core core, std::span<const Brace> braces) {
  std::unordered_map<std::uint64_t, std::size_t> bar_of;
  for (const Bar& bar : core.bars) bar_of.emplace(pair_key(bar.a, bar.b), bar_of.size());
  for (const auto& [a, b, squared] : braces) {
    const auto [found, is_new] = bar_of.emplace(pair_key(a, b), core.bars.size());
    if (is_new) core.bars.push_back({a, b});
    Range& range = core.bars[found->second].squared;
    if (is_new || range.contains(squared)) range = {squared, squared};
  }
  return core;
}

}  // namespace edmc
