#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "edmc/problem.hpp"
#include "model/context.hpp"
#include "model/large_pages.hpp"

namespace edmc {

/// Context::parallel_for, or without a context, one call for all.
template <class Body>
void for_blocks(const Context* context, std::size_t count, std::size_t block, const Body& body) {
  context != nullptr&& count > block ? context->parallel_for(count, block, body) : body(0, count);
}

/// Items filed under points by a counting sort. It is stable, and so the same on any number of threads.
template <class Item>
class Grouped {
 public:
  /// For each k below `count`, source(k, file) calls file(point, item) as often as it likes.
  template <class Source>
  Grouped(Index points, std::size_t count, const Source& source, const Context* context) : first_(points + 1) {
    const std::size_t slices = context != nullptr && count > 1 << 15 ? std::min(context->threads(), 4U) : 1;
    const std::size_t slice = count / slices + 1;
    std::vector<std::vector<std::uint32_t>> next(slices, std::vector<std::uint32_t>(points));
    for_blocks(context, count, slice, [&](std::size_t begin, std::size_t end) {
      std::uint32_t* const tally = next[begin / slice].data();
      for (std::size_t k = begin; k < end; ++k) source(k, [&](Index point, Item) { ++tally[point]; });
    });
    std::uint32_t total = 0;
    for (Index point = 0; point < points; ++point) {
      for (std::vector<std::uint32_t>& tally : next) total += std::exchange(tally[point], total);
      first_[point + 1] = total;
    }
    items_ = array_in_large_pages<Item>(total);
    for_blocks(context, count, slice, [&](std::size_t begin, std::size_t end) {
      std::uint32_t* const place = next[begin / slice].data();
      Item* const items = items_.get();
      for (std::size_t k = begin; k < end; ++k) {
        if (k + 12 < end) source(k + 12, [&](Index point, Item) { __builtin_prefetch(items + place[point], 1); });
        source(k, [&](Index point, Item item) { items[place[point]++] = item; });
      }
    });
  }

  [[nodiscard]] Index size() const { return static_cast<Index>(first_.size() - 1); }
  [[nodiscard]] std::span<const Item> operator[](Index point) const {
    return {items_.get() + first_[point], items_.get() + first_[point + 1]};
  }
  [[nodiscard]] std::span<const Item> all() const { return {items_.get(), first_.back()}; }
  /// Starts to fetch the first few cache lines of a point's items.
  void prefetch(Index point, int lines) const {
    const auto* const start = reinterpret_cast<const char*>(items_.get() + first_[point]);
    for (int line = 0; line < lines; ++line) __builtin_prefetch(start + 64 * line);
  }

 private:
  std::vector<std::uint32_t> first_;
  std::unique_ptr<Item[]> items_;
};

}  // namespace edmc
