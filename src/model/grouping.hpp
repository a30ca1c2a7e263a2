#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "edmc/problem.hpp"
#include "model/large_pages.hpp"
#include "model/parallel.hpp"

namespace edmc {

/// The sizes and the means of a sort by points.
struct Filing {
  std::size_t points = 0, sources = 0;
  /// About how many the sources give in all.
  std::size_t items = 0;
  const Context* threads = nullptr;
  /// Whether the sort may end by throwing Stopped.
  bool polls = false;
};

/// Items filed under points by a counting sort. It is stable, and so the same on any number of threads.
/// One pass over many points would miss the cache at every write. So the items first go into bins of points, and each
/// bin, which fits the cache, is then sorted by itself.
template <class Item>
class Grouped {
 public:
  Grouped() = default;

  /// For each k below `filing.sources`, source(k, file) calls file(point, item) as often as it likes.
  template <class Source>
  Grouped(const Filing& filing, const Source& source) : first_(filing.points + 1) {
    const int shift = bin_shift(filing);
    if (shift == 0) {
      scatter<false>(filing, source, 0, first_, nullptr);
      return;
    }
    std::vector<std::uint32_t> bins((filing.points >> shift) + 2);
    BulkVector<std::uint16_t> within;
    scatter<true>(filing, source, shift, bins, &within);
    for_blocks(filing.threads, bins.size() - 1, 8, [&](std::size_t begin, std::size_t end) {
      if (filing.polls) filing.threads->check();
      std::vector<Item> spare;
      for (std::size_t bin = begin; bin < end; ++bin) {
        const std::span<std::uint32_t> ends = std::span(first_).subspan(std::min((bin << shift) + 1, first_.size()));
        sort_bin(bins[bin], bins[bin + 1], within.data(), ends.first(std::min(ends.size(), std::size_t{1} << shift)),
                 spare);
      }
    });
  }

  [[nodiscard]] Index size() const { return first_.empty() ? 0 : static_cast<Index>(first_.size() - 1); }
  [[nodiscard]] std::span<const Item> operator[](Index point) const {
    return {items_.data() + first_[point], items_.data() + first_[point + 1]};
  }
  [[nodiscard]] std::span<const Item> all() const { return {items_.data(), first_.empty() ? 0 : first_.back()}; }
  /// Starts to fetch the items of a point, up to so many cache lines.
  void prefetch(Index point, std::size_t lines) const {
    const std::span<const std::byte> bytes = std::as_bytes((*this)[point]);
    const std::size_t size = std::min(bytes.size(), lines * line);
    for (std::size_t k = 0; k < size; k += line) __builtin_prefetch(&bytes[k]);
    if (size > 0) __builtin_prefetch(&bytes[size - 1]);  // They seldom start on a line.
  }

 private:
  static constexpr std::size_t line = 64, ahead = 2 * line / sizeof(Item), cached_bytes = 1 << 19, most_bins = 1024;

  /// A bin has 2^shift points.
  static int bin_shift(const Filing& filing) {
    const std::size_t bytes = filing.items * sizeof(Item);
    if (bytes <= 2 * cached_bytes || filing.points <= 4 * most_bins) return 0;
    const std::size_t bins = std::min(4 * bytes / cached_bytes, most_bins);
    int shift = 1;
    while (shift < 16 && filing.points >> shift > bins) ++shift;
    return shift;
  }

  /// Puts the items in the order of their bins, whose bounds go to `first`, and the rest of each point to `within`.
  template <bool binned, class Source>
  void scatter(const Filing& filing, const Source& source, int shift, std::span<std::uint32_t> first,
               BulkVector<std::uint16_t>* within) {
    const bool is_shared = filing.threads != nullptr && filing.items > 4 * parallel_block;
    const std::size_t slices = is_shared ? std::min(filing.threads->threads(), 8U) : 1;
    const std::size_t slice = filing.sources / slices + 1, bins = first.size() - 1, stride = bins + line;
    const auto for_slices = [&](std::vector<std::uint32_t>& tallies, const auto& file) {
      for_blocks(filing.threads, filing.sources, slice, [&](std::size_t begin, std::size_t end) {
        std::uint32_t* const tally = &tallies[begin / slice * stride];
        for (std::size_t k = begin; k < end; ++k) {
          if (filing.polls && k % (8 * parallel_block) == 0) filing.threads->check();
          source(k, [=](Index point, Item item) { file(tally[binned ? point >> shift : point]++, point, item); });
        }
      });
    };
    std::vector<std::uint32_t> next(slices * stride);
    for_slices(next, [](std::uint32_t, Index, Item) {});
    std::uint32_t total = 0;
    for (std::size_t bin = 0; bin < bins; ++bin) {
      for (std::size_t k = 0; k < slices; ++k) total += std::exchange(next[k * stride + bin], total);
      first[bin + 1] = total;
    }
    items_.resize(total + ahead);
    if (is_shared) prepare_pages(items_.data(), total * sizeof(Item), *filing.threads);
    if constexpr (binned) within->resize(total + line);
    for_slices(next, [items = items_.data(), rests = binned ? within->data() : nullptr, mask = (1U << shift) - 1](
                         std::uint32_t place, Index point, Item item) {
      __builtin_prefetch(items + place + ahead, 1);
      items[place] = item;
      if constexpr (binned) {
        __builtin_prefetch(rests + place + line / 2, 1);
        rests[place] = static_cast<std::uint16_t>(point & mask);
      }
    });
  }

  /// Sorts the items from `begin` to `end`, and writes where those of each of their points end.
  void sort_bin(std::uint32_t begin, std::uint32_t end, const std::uint16_t* within, std::span<std::uint32_t> ends,
                std::vector<Item>& spare) {
    Item* const items = items_.data();
    for (std::uint32_t k = begin; k < end; ++k) ++ends[within[k]];
    std::uint32_t total = begin;
    for (std::uint32_t& next : ends) total += std::exchange(next, total);
    spare.assign(items + begin, items + end);
    for (std::uint32_t k = begin; k < end; ++k) items[ends[within[k]]++] = spare[k - begin];
  }

  std::vector<std::uint32_t> first_;
  BulkVector<Item> items_;
};

}  // namespace edmc
