#include "graph/atoms.hpp"

#include <algorithm>
#include <unordered_map>

namespace edmc {
namespace {

using Parts = std::vector<std::vector<Index>>;

/// The blocks of each component, or the components whole. A block starts with the point that it shares with those
/// before it. Hopcroft and Tarjan's depth-first search, with its own stack.
Parts blocks_of(const Adjacency& graph, bool whole_components) {
  struct Visit {
    Index point = 0;
    std::size_t next_arc = 0, pending_before = 0;
  };
  Parts blocks;
  std::vector<Index> number(graph.size()), low(graph.size()), pending;
  Index count = 0;
  for (Index root = 0; root < graph.size(); ++root) {
    if (number[root] != 0) continue;
    number[root] = low[root] = ++count;
    if (graph[root].empty()) blocks.push_back({root});
    for (std::vector<Visit> path{{root}}; !path.empty();) {
      const auto [point, next_arc, pending_before] = path.back();
      if (next_arc < graph[point].size()) {
        const Index other = graph[point][path.back().next_arc++].to;
        if (number[other] == 0) {
          number[other] = low[other] = ++count;
          path.push_back({other, 0, pending.size()});
          pending.push_back(other);
        }
        low[point] = std::min(low[point], number[other]);
        continue;
      }
      path.pop_back();
      const Index parent = path.empty() ? root : path.back().point;
      low[parent] = std::min(low[parent], low[point]);
      if (!pending.empty() && (whole_components ? path.empty() : low[point] >= number[parent])) {
        std::vector<Index>& block = blocks.emplace_back(1, parent);
        block.insert(block.end(), pending.begin() + static_cast<std::ptrdiff_t>(pending_before), pending.end());
        pending.resize(pending_before);
      }
    }
  }
  std::ranges::reverse(blocks);
  return blocks;
}

/// The minimal triangulation of MCS-M (Berry, Blair, Heggernes and Peyton), begun at point 0. Every clique minimal
/// separator of the graph is the set of earlier neighbours of a point at which the weights fail to rise.
struct Triangulation {
  std::vector<Index> generators;
  Parts earlier;

  Triangulation(const Adjacency& graph, const Context& context) : earlier(graph.size()) {
    std::vector<bool> numbered(graph.size()), reached;
    for (std::size_t step = 0, last_weight = 0; step < graph.size(); ++step) {
      context.check();
      Index point = 0;
      for (Index other = 0; other < graph.size(); ++other) {
        if (!numbered[other] && (numbered[point] || earlier[other].size() > earlier[point].size())) point = other;
      }
      if (step > 0 && earlier[point].size() <= last_weight) generators.push_back(point);
      last_weight = earlier[point].size();
      numbered[point] = true;
      reached = numbered;
      // Level j holds the points reached through weights below j; a heavier one becomes a neighbour.
      Parts levels(last_weight + 2);
      levels[0].push_back(point);
      for (std::size_t level = 0; level < levels.size(); ++level) {
        while (!levels[level].empty()) {
          const Index from = levels[level].back();
          levels[level].pop_back();
          for (const Arc arc : graph[from]) {
            if (reached[arc.to]) continue;
            reached[arc.to] = true;
            const std::size_t own_level = earlier[arc.to].size() + 1;
            if (own_level > level) earlier[arc.to].push_back(point);
            levels[std::max(own_level, level)].push_back(arc.to);
          }
        }
      }
    }
  }
};

/// The atoms of a block, of which the first holds point 0.
Parts atoms_of(const Adjacency& graph, std::size_t largest, const std::function<bool(Index, Index)>& joined,
               const Context& context) {
  const Triangulation triangulation(graph, context);
  Parts atoms;
  std::vector<bool> gone(graph.size());
  for (auto start = triangulation.generators.rbegin(); start != triangulation.generators.rend(); ++start) {
    const std::vector<Index>& separator = triangulation.earlier[*start];
    const bool is_clique = separator.size() <= largest && std::ranges::all_of(separator, [&](Index a) {
                             return std::ranges::all_of(separator, [&](Index b) { return a <= b || joined(a, b); });
                           });
    if (!is_clique || gone[*start]) continue;
    std::vector<Index>& atom = atoms.emplace_back(separator);
    atom.push_back(*start);
    for (const Index point : atom) gone[point] = true;
    for (std::size_t k = separator.size(); k < atom.size(); ++k) {
      for (const Arc arc : graph[atom[k]]) {
        if (!gone[arc.to]) gone[arc.to] = true, atom.push_back(arc.to);
      }
    }
    for (const Index point : separator) gone[point] = false;
  }
  std::vector<Index>& first = atoms.emplace_back();
  for (Index point = 0; point < graph.size(); ++point) {
    if (!gone[point]) first.push_back(point);
  }
  std::ranges::reverse(atoms);
  return atoms;
}

}  // namespace

Parts split_at_cliques(const Adjacency& graph, std::size_t largest, const std::function<bool(Index, Index)>& joined,
                       const Context& context) {
  constexpr std::size_t most_steps = 300'000'000;
  Parts parts;
  for (std::vector<Index>& block : blocks_of(graph, largest == 0)) {
    std::unordered_map<Index, Index> local;
    for (const Index point : block) local.emplace(point, static_cast<Index>(local.size()));
    std::vector<Pair> pairs;
    for (Index a = 1; a < block.size(); ++a) {
      for (const Arc arc : graph[block[a]]) {
        if (const auto b = local.find(arc.to); b != local.end() && b->second < a) pairs.push_back({a, b->second});
      }
    }
    if (largest < 2 || block.size() < 4 || block.size() * pairs.size() > most_steps) {
      parts.push_back(std::move(block));
      continue;
    }
    const auto joined_here = [&](Index a, Index b) { return joined(block[a], block[b]); };
    for (std::vector<Index>& atom : atoms_of(Adjacency(block.size(), pairs), largest, joined_here, context)) {
      for (Index& point : atom) point = block[point];
      parts.push_back(std::move(atom));
    }
  }
  return parts;
}

}  // namespace edmc
