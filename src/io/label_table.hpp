#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "io/reading.hpp"
#include "io/scan_number.hpp"

namespace edmc::io {

/// Numbers the labels of a problem as they appear. It is keyed by the bytes of a cell, so that each spelling is
/// decoded once, and a cell of up to eight bytes is its own key, so that finding it takes one access to memory.
class LabelTable {
 public:
  static constexpr Index absent = std::numeric_limits<Index>::max();

  struct Key {
    std::string_view cell;
    std::uint64_t bits = 0;
  };

  explicit LabelTable(Reading& reading);

  /// Eight bytes from the start of the cell have to be readable.
  [[nodiscard]] static Key key_of(std::string_view cell) {
    if (cell.size() > 8 || cell.empty()) return {cell, std::hash<std::string_view>()(cell)};
    return {cell, eight_bytes(cell.data()) << (64 - 8 * cell.size())};
  }

  void prefetch(const Key& key) const { __builtin_prefetch(&slots_[home(key.bits)]); }
  /// May be called on many threads, while nothing is added.
  [[nodiscard]] Index find(const Key& key) const { return slots_[place_of(key)].point; }
  /// The point of this cell, which is added to the problem if it is new.
  Index add(const Key& key, Line line);

 private:
  struct Slot {
    std::uint64_t bits = 0;
    Index point = absent;
    /// The size of a short cell; for a long one, 9 plus its place in long_cells_.
    std::uint32_t cell = 0;
  };

  [[nodiscard]] std::size_t home(std::uint64_t bits) const {
    const __uint128_t product = __uint128_t{bits} * multiplier_;
    return static_cast<std::uint64_t>(product ^ product >> 64) * multiplier_ >> shift_;
  }

  [[nodiscard]] std::size_t place_of(const Key& key) const {
    for (std::size_t place = home(key.bits);; place = (place + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[place];
      if (slot.bits == key.bits &&
          (slot.cell <= 8 ? slot.cell == key.cell.size() : long_cells_[slot.cell - 9] == key.cell)) {
        return place;
      }
      if (slot.point == absent) return place;
    }
  }

  /// The point that has this label already, or else `next`.
  Index point_of_usual_spelling(const std::string& label, std::string_view cell, Index next);
  void insert(const Key& key, Index point);
  void grow();

  Reading& reading_;
  std::vector<Slot> slots_;
  std::vector<std::string> long_cells_;
  std::size_t used_ = 0;
  int shift_;
  std::uint64_t multiplier_;
};

}  // namespace edmc::io
