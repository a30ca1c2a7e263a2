#pragma once

#include <map>
#include <vector>

#include "check/rejection.hpp"
#include "model/context.hpp"
#include "model/core.hpp"

namespace edmc::check {

/// The exact bars of a core, by their ends. The core has to outlive this.
class ExactBars {
 public:
  ExactBars(const Core& core, const Context& context) : around_(core.points) {
    for (const Bar& bar : core.bars) {
      context.check();
      if (bar.squared.is_exact()) around_[bar.a][bar.b] = around_[bar.b][bar.a] = &bar.squared.lower;
    }
  }

  /// The neighbours of a point of the core, with their squared distances.
  [[nodiscard]] const std::map<Index, const Rational*>& around(Index point) const { return around_[point]; }

  /// The squared distance, or null.
  [[nodiscard]] const Rational* find(Index a, Index b) const {
    if (a >= around_.size()) return nullptr;
    const auto found = around_[a].find(b);
    return found == around_[a].end() ? nullptr : found->second;
  }

  /// Throws Rejection if there is no such bar.
  [[nodiscard]] const Rational& operator()(Index a, Index b) const {
    const Rational* squared = find(a, b);
    if (squared == nullptr) throw Rejection("the proof uses an exact distance that the core does not have");
    return *squared;
  }

 private:
  std::vector<std::map<Index, const Rational*>> around_;
};

}  // namespace edmc::check
