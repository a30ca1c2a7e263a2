#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "edmc/problem.hpp"

namespace edmc {

/// Finds points by label. The labels have to outlive it.
class LabelIndex {
 public:
  explicit LabelIndex(std::span<const std::string> labels);

  [[nodiscard]] std::optional<Index> find(std::string_view label) const;
  /// A label that stands twice.
  [[nodiscard]] std::optional<Index> repeated() const { return repeated_; }

 private:
  static constexpr Index empty = -1;
  struct Slot {
    Index point = empty;
    /// More bits of the label's hash, which spare most comparisons.
    std::uint32_t tag = 0;
  };

  [[nodiscard]] static std::uint32_t tag_of(std::size_t hash) { return std::uint64_t{hash} >> 32; }
  [[nodiscard]] std::size_t slot_of(std::string_view label, std::size_t hash) const;

  std::span<const std::string> labels_;
  std::vector<Slot> slots_;  // Open addressing.
  std::optional<Index> repeated_;
};

}  // namespace edmc
