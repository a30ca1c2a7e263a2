#include "solve/shrink.hpp"

#include <algorithm>

#include "solve/decider.hpp"

namespace edmc {
namespace {

class Shrinking {
 public:
  Shrinking(const Constraints& constraints, Conflict& conflict, Work turn, const Context& context)
      : constraints_(constraints),
        conflict_(conflict),
        context_(context),
        turn_(std::min(4 * turn, 64 * first_turn)),
        left_(300'000 + 16 * turn_) {}

  void run() {
    constexpr std::size_t few_points = 12;
    // The other distances among the same points may hold a smaller conflict: best of all, a clique.
    std::vector<Pair> among = pairs_among(Part(constraints_, conflict_.pairs).points);
    if (among.size() > conflict_.pairs.size() || !conflict_.refutation.forced.empty()) attempt(among, true);

    const std::vector<Index> points = Part(constraints_, conflict_.pairs).points;
    among = pairs_among(points);
    for (const Index point : points.size() <= few_points ? points : std::vector<Index>()) {
      std::vector<Pair> rest = among;
      std::erase_if(rest, [&](Pair pair) { return pair.a == point || pair.b == point; });
      if (attempt(rest, true)) among = std::move(rest);
    }

    // A pair that one conflict needs is needed by all its subsets, so one pass is enough.
    for (const Pair dropped : std::vector(conflict_.pairs)) {
      if (left_ <= 0) break;
      std::vector<Pair> rest = conflict_.pairs;
      if (std::erase(rest, dropped) > 0) attempt(rest, false);
    }
  }

 private:
  [[nodiscard]] std::vector<Pair> pairs_among(const std::vector<Index>& points) const {
    std::vector<Pair> pairs;
    for (const Bar& bar : constraints_.core_of(points).bars) pairs.push_back({points[bar.a], points[bar.b]});
    return pairs;
  }

  /// Returns whether the pairs were refuted, and keeps their conflict if it is smaller.
  bool attempt(const std::vector<Pair>& pairs, bool cliques_first) {
    if (left_ <= 20 * static_cast<Work>(pairs.size()) || pairs.empty()) return left_ -= first_turn, false;
    Part part(constraints_, pairs);
    Trial trial = try_part(std::move(part.core), part.points, {.refute_only = true, .cliques_first = cliques_first},
                           turn_, context_);
    left_ -= trial.spent + 20 * static_cast<Work>(pairs.size());
    if (!trial.decision || trial.decision->is_yes()) return false;
    auto& smaller = std::get<Conflict>(trial.decision->evidence);
    if (smaller.pairs.size() >= conflict_.pairs.size()) return true;
    // A search need not replay where the whole input knows a pair better.
    if (!passes_check(constraints_, *trial.decision, context_)) return false;
    conflict_ = std::move(smaller);
    return true;
  }

  const Constraints& constraints_;
  Conflict& conflict_;
  const Context& context_;
  Work turn_, left_;
};

}  // namespace

Part::Part(const Constraints& constraints, std::span<const Pair> pairs)
    : core{0, constraints.question().dimension, constraints.question().distinct} {
  for (const auto [a, b] : pairs) points.insert(points.end(), {a, b});
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  core.points = static_cast<Index>(points.size());
  const auto local = [&](Index point) {
    return static_cast<Index>(std::ranges::lower_bound(points, point) - points.begin());
  };
  for (const auto [a, b] : pairs) {
    if (std::optional<Range> range = constraints.between(a, b))
      core.bars.push_back({local(a), local(b), std::move(*range)});
  }
}

void shrink(const Constraints& constraints, Conflict& conflict, Work turn, const Context& context) {
  if (conflict.pairs.size() <= 3) return;
  context.describe("shrinking the conflict");
  try {
    Shrinking(constraints, conflict, turn, context).run();
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace edmc
