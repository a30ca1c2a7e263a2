#pragma once

#include <cstdint>
#include <optional>
#include <unordered_set>
#include <vector>

#include "model/adjacency.hpp"
#include "model/context.hpp"
#include "model/core.hpp"
#include "model/random.hpp"

namespace edmc {

/// Some points of a core, and the core that they span, in which they are numbered from 0.
struct Window {
  std::vector<Index> points;
  Core core;
};

/// Small overbraced parts of a core, which cover it at one size after the other. A search of the whole repeats a local
/// contradiction for every choice that was made before it; a search of a window finds it once.
class Windows {
 public:
  Windows(const Core& core, std::uint64_t seed);

  [[nodiscard]] bool exhausted() const { return size_ == 0; }
  /// The number of points that windows are grown to at present.
  [[nodiscard]] std::size_t size() const { return size_; }
  /// Tries the next place, which may yield nothing new, and adds to `work`.
  [[nodiscard]] std::optional<Window> next(Work& work);

 private:
  void begin_size(std::size_t size);
  [[nodiscard]] std::vector<Index> braced_part(const std::vector<Index>& points);
  [[nodiscard]] Window window_of(std::vector<Index> points);

  const Core& core_;
  Adjacency adjacency_;
  Random random_;
  std::size_t size_ = 0;
  Index seed_ = 0;
  std::vector<bool> covered_;
  /// Scratch for each point, which is 0 between calls.
  std::vector<Index> marks_;
  std::unordered_set<std::uint64_t> seen_;
};

}  // namespace edmc
