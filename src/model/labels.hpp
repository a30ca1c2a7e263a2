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
  [[nodiscard]] std::size_t slot_of(std::string_view label) const;

  std::span<const std::string> labels_;
  std::vector<Index> slots_;  // Open addressing; a point plus one, or 0.
  std::optional<Index> repeated_;
};

}  // namespace edmc
