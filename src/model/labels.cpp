#include "model/labels.hpp"

#include <array>
#include <bit>

#include "model/large_pages.hpp"

namespace edmc {

LabelIndex::LabelIndex(std::span<const std::string> labels)
    : labels_(labels), slots_(vector_in_large_pages<Slot>(std::bit_ceil(labels.size() * 3 / 2 + 1))) {
  // A label is filed some time after its slot was asked for.
  constexpr std::size_t lag = 16;
  std::array<std::size_t, lag> hashes{};
  for (std::size_t next = 0; next < labels.size() + lag; ++next) {
    std::size_t& hash = hashes[next % lag];
    if (next >= lag) {
      const auto point = static_cast<Index>(next - lag);
      Slot& slot = slots_[slot_of(labels[point], hash)];
      if (slot.point != empty) repeated_ = point;
      slot = {point, tag_of(hash)};
    }
    if (next >= labels.size()) continue;
    hash = std::hash<std::string_view>()(labels[next]);
    __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
  }
}

std::size_t LabelIndex::slot_of(std::string_view label, std::size_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
    const Slot& slot = slots_[place];
    if (slot.point == empty || (slot.tag == tag_of(hash) && labels_[slot.point] == label)) return place;
  }
}

std::optional<Index> LabelIndex::find(std::string_view label) const {
  const Index point = slots_[slot_of(label, std::hash<std::string_view>()(label))].point;
  return point == empty ? std::nullopt : std::optional(point);
}

}  // namespace edmc
