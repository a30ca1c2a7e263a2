#include "model/labels.hpp"

#include <bit>

namespace edmc {

LabelIndex::LabelIndex(std::span<const std::string> labels)
    : labels_(labels), slots_(std::bit_ceil(2 * labels.size() + 1)) {
  for (Index point = 0; point < labels.size(); ++point) {
    Index& slot = slots_[slot_of(labels[point])];
    if (slot != 0) repeated_ = point;
    slot = point + 1;
  }
}

std::size_t LabelIndex::slot_of(std::string_view label) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(label) & mask;
  while (slots_[slot] != 0 && labels_[slots_[slot] - 1] != label) slot = (slot + 1) & mask;
  return slot;
}

std::optional<Index> LabelIndex::find(std::string_view label) const {
  const Index slot = slots_[slot_of(label)];
  return slot == 0 ? std::nullopt : std::optional(slot - 1);
}

}  // namespace edmc
