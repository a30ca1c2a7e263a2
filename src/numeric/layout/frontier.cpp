#include "numeric/layout/frontier.hpp"

#include <utility>

namespace edmc {

Frontier::Frontier(Site& site) : site_(site), tallies_(vector_in_large_pages<Tally>(site.graph.size())) {}

void Frontier::promote(Index point) {
  Tally& tally = tallies_[point];
  if (tally.count <= site_.dimension()) {
    tally.next = static_cast<Index>(site_.dimension() + 1);
    return waiting_.push_back(point);
  }
  // Small shares are seldom reached, and are told apart coarsely.
  const std::size_t degree = site_.graph[point].size();
  tally.level = static_cast<std::uint8_t>(static_cast<float>(tally.count * levels) / static_cast<float>(degree));
  const std::size_t step = tally.level < 4 ? 2 + (tally.level < 3) : 1;
  tally.next = static_cast<Index>(((tally.level + step) * degree + levels - 1) / levels);
  buckets_[tally.level].points.push_back(point);
  top_ = std::max<int>(top_, tally.level);
  if (tally.level >= levels / 2 - 1 && !std::exchange(tally.fetched, true)) site_.graph.prefetch(point);
}

std::optional<Index> Frontier::next_ready() {
  for (; top_ >= 0; --top_) {
    Bucket& bucket = buckets_[top_];
    while (bucket.head < bucket.points.size()) {
      const Index point = bucket.points[bucket.head++];
      if (site_.placed(point) || tallies_[point].level != top_) continue;
      tallies_[point].level = no_level;

      return point;
    }
    bucket.points.clear(), bucket.head = 0;
  }
  return std::nullopt;
}

void Frontier::put_off(Index point, int span, double merit) {
  Tally& tally = tallies_[point];
  tally.next = tally.count + 1 + tally.count / 8;
  doubts_.push({span, static_cast<float>(merit), ++serial_, point, tally.next});
}

bool Frontier::rests_on_clique(Index point) {
  std::size_t support = 0, arcs = 0;
  for (const Tie& tie : site_.graph[point]) {
    if (site_.placed(tie.to)) site_.slot[tie.to] = 0, ++support;
  }
  for (const Tie& tie : site_.graph[point]) {
    // The links of a hub are not worth going through for this.
    if (support < 2 || !site_.placed(tie.to) || site_.graph[tie.to].size() > 200) continue;
    arcs += std::ranges::count(site_.graph[tie.to], 0U, [&](const Tie& onward) { return site_.slot[onward.to]; });
  }
  for (const Tie& tie : site_.graph[point]) site_.slot[tie.to] = Site::absent;
  site_.meter.add(0.002 * support * site_.graph[point].size());
  return arcs >= support * (support - 1);
}

/// A guess is best made where the next point will check it, and last where no point builds on it. On a clique, it
/// depends on no earlier guess, and so keeps those hinges.
/// Returns the neighbour that would check it.
std::optional<Index> Frontier::rate(Index point) {
  int ahead = -1;
  Index next = 0;
  for (const Tie& tie : site_.graph[point]) {
    const auto count = static_cast<int>(tallies_[tie.to].count);
    if (!site_.placed(tie.to) && count > ahead) ahead = count, next = tie.to;
  }
  site_.meter.add(0.1 + 0.003 * site_.graph[point].size());
  const auto d = static_cast<int>(site_.dimension());
  Tally& tally = tallies_[point];
  tally.next = tally.count + 1;
  doubts_.push({ahead < 0 ? 0 : static_cast<int>(tally.count),
                static_cast<float>(std::min(ahead, d)) + (rests_on_clique(point) ? 0.5F : 0.0F), ++serial_, point,
                tally.next});
  return ahead == d ? std::optional(next) : std::nullopt;
}

std::optional<Index> Frontier::next_doubtful() {
  for (const Index point : waiting_) {
    if (site_.placed(point) || tallies_[point].count > site_.dimension()) continue;
    if (const std::optional<Index> partner = rate(point)) rate(*partner);
  }
  waiting_.clear();
  while (!doubts_.empty()) {
    const Doubt doubt = doubts_.top();
    doubts_.pop();
    if (!site_.placed(doubt.point) && tallies_[doubt.point].count < doubt.until) return doubt.point;
  }
  return std::nullopt;
}

}  // namespace edmc
