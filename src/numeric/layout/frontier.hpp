#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <queue>
#include <vector>

#include "numeric/layout/site.hpp"

namespace edmc {

/// Says which point to place next. First come those with more than d placed neighbours, by the share of their
/// neighbours that these are, which keeps the front smooth and so the errors small. When none is left, it is the one
/// whose position is the least of a guess.
class Frontier {
 public:
  explicit Frontier(Site& site);

  /// Forgets the placed neighbours of a point.
  void reset(Index point) { tallies_[point] = {}; }
  /// Counts one more placed neighbour of a point that is not placed.
  void support(Index point) {
    if (++tallies_[point].count >= tallies_[point].next) promote(point);
  }
  [[nodiscard]] Index support_of(Index point) const { return tallies_[point].count; }

  /// The next point with more than d placed neighbours that has not been put off.
  [[nodiscard]] std::optional<Index> next_ready();
  /// The best of the others.
  [[nodiscard]] std::optional<Index> next_doubtful();
  /// Makes a point wait among the doubtful ones until it has more support. `span` is the number of points in general
  /// position that its support is worth; the higher `merit`, the sooner it comes among those of the same span.
  void put_off(Index point, int span, double merit);

 private:
  static constexpr std::uint8_t levels = 16, no_level = 255;

  struct Tally {
    /// The placed neighbours, and at how many the point moves up.
    Index count = 0, next = 1;
    std::uint8_t level = no_level;
    bool fetched = false;
  };
  struct Bucket {
    std::vector<Index> points;
    std::size_t head = 0;
  };
  struct Doubt {
    int span = 0;
    float merit = 0;
    /// Among equals the latest goes first, so that a chain is followed to its end.
    std::uint64_t serial = 0;
    /// The entry is out of date once the point has `until` placed neighbours.
    Index point = 0, until = 0;
    auto operator<=>(const Doubt&) const = default;
  };

  void promote(Index point);

  [[nodiscard]] bool rests_on_clique(Index point);
  std::optional<Index> rate(Index point);

  Site& site_;
  std::vector<Tally> tallies_;
  std::array<Bucket, levels + 1> buckets_;
  int top_ = -1;
  /// Points with little support, which are rated only if it comes to guessing.
  std::vector<Index> waiting_;
  std::priority_queue<Doubt> doubts_;
  std::uint64_t serial_ = 0;
};

}  // namespace edmc
