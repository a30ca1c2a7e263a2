#include "numeric/layout/frontier.hpp"

namespace edmc {

Frontier::Frontier(const Site& site) : site_(site), tallies_(site.graph.size()) {}

void Frontier::promote(Index point) {
  Tally& tally = tallies_[point];
  if (tally.count <= site_.dimension()) {
    tally.next = tally.count + 1;
    if (!tally.waiting) tally.waiting = true, waiting_.push_back(point);
    return;
  }
  const std::size_t degree = site_.graph[point].size();
  tally.level = static_cast<std::uint8_t>(static_cast<double>(tally.count) * levels / static_cast<double>(degree));
  tally.next = static_cast<Index>(((tally.level + 1) * degree + levels - 1) / levels);
  buckets_[tally.level].points.push_back(point);
  top_ = std::max<int>(top_, tally.level);
  if (tally.level >= levels / 2 - 1) site_.graph.prefetch(point);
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

/// A guess is best made where the next point will check it, and last where no point builds on it.
void Frontier::rate(Index point) {
  int ahead = -1;
  for (const Tie& tie : site_.graph[point]) {
    if (!site_.placed(tie.to)) ahead = std::max(ahead, static_cast<int>(tallies_[tie.to].count));
  }
  site_.meter.add(0.1 + 0.003 * site_.graph[point].size());
  const auto d = static_cast<int>(site_.dimension());
  const Tally& tally = tallies_[point];
  doubts_.push({ahead < 0 ? 0 : static_cast<int>(tally.count), static_cast<float>(std::min(ahead, d)), ++serial_, point,
                tally.next});
}

std::optional<Index> Frontier::next_doubtful() {
  for (const Index point : waiting_) {
    tallies_[point].waiting = false;
    if (!site_.placed(point) && tallies_[point].count <= site_.dimension()) rate(point);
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
