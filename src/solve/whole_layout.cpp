#include "solve/whole_layout.hpp"

#include <algorithm>
#include <queue>
#include <unordered_map>

#include "engines/network_of.hpp"
#include "engines/simplex.hpp"

namespace edmc {

WholeLayout::WholeLayout(const Constraints& constraints, const Context& context)
    : constraints_(constraints),
      context_(context),
      network_(network_of(constraints, context)),
      search_(network_, {.distinct = constraints.question().distinct}, context) {}

void WholeLayout::rank_links(std::size_t count) {
  const std::optional<Points>& best = search_.best();
  std::vector<std::pair<double, Pair>> errors;
  for (const Link& link : network_.links) {
    const double error = best ? error_of(link, *best) : 1;
    if (error > 0) errors.emplace_back(-error, Pair{link.a, link.b});
  }
  count = std::min(count, errors.size());
  std::ranges::partial_sort(errors, errors.begin() + static_cast<std::ptrdiff_t>(count));
  worst_.clear();
  for (const auto& [error, pair] : std::span(errors).first(count)) worst_.push_back(pair);
}

std::optional<Decision> WholeLayout::refute(Work work) {
  rank_links(work / 100);
  Work spent = 0;
  for (std::size_t k = 0; spent < work && (k < worst_.size() || next_link_ < network_.links.size()); ++k, ++spent) {
    const Pair pair = k < worst_.size() ? worst_[k] : Pair{network_.links[next_link_].a, network_.links[next_link_].b};
    if (k >= worst_.size()) ++next_link_;
    if (auto found = refute_simplex(constraints_, pair, spent, context_))
      return Decision{conflict_of(std::move(*found)), "clique"};
  }
  if (!polygons_) polygons_.emplace(constraints_, context_);
  if (auto found = polygons_->advance(work)) return Decision{conflict_of(std::move(*found)), "polygon inequality"};
  return std::nullopt;
}

std::vector<Index> WholeLayout::suspects(std::size_t rank, std::size_t size) const {
  if (rank >= worst_.size()) return {};
  constexpr int taken = -1;
  std::vector<Index> chosen;
  std::unordered_map<Index, int> ties;
  std::priority_queue<std::tuple<int, std::int64_t, Index>> queue;  // Most ties first, and then the first met.
  std::int64_t clock = 0;
  for (const Index end : {worst_[rank].a, worst_[rank].b}) queue.emplace(std::numeric_limits<int>::max(), --clock, end);
  for (; chosen.size() < size && !queue.empty();) {
    const Index point = std::get<Index>(queue.top());
    queue.pop();
    if (std::exchange(ties[point], taken) == taken) continue;
    chosen.push_back(point);
    for (const Arc arc : constraints_.adjacency()[point]) {
      if (int& count = ties[arc.to]; count != taken) queue.emplace(++count, --clock, arc.to);
    }
  }
  return chosen;
}

}  // namespace edmc
