#include "engines/distinct.hpp"

#include <numeric>

#include "engines/distinct/groups.hpp"

namespace edmc {

std::optional<Contradiction> refute_distinct(const Core& core, Work work, const Context& context) {
  if (!core.distinct) return std::nullopt;
  try {
    distinct::Allowance allowance(work, context);
    auto proof = distinct::find_orthogonal_groups(core, allowance);
    if (!proof) return std::nullopt;
    Contradiction result{std::vector<Index>(core.points), {}, std::move(*proof)};
    std::iota(result.points.begin(), result.points.end(), 0);
    for (const Bar& bar : core.bars) result.pairs.push_back({bar.a, bar.b});
    return result;
  } catch (const distinct::Allowance::Spent&) {
    return std::nullopt;
  }
}

}  // namespace edmc
