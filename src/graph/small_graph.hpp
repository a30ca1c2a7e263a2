#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

#include "graph/graph.hpp"

// Graphs small enough for exponential searches, as rows of bits.
namespace edmc {

class VertexSet {
 public:
  static constexpr Index capacity = 256;

  /// Runs through a copy, so the set may change meanwhile.
  class Iterator;

  VertexSet() = default;
  [[nodiscard]] static VertexSet below(Index count) {
    VertexSet set;
    for (Index vertex = 0; vertex < count; ++vertex) set.insert(vertex);
    return set;
  }

  void insert(Index vertex) { words_[vertex / 64] |= bit(vertex); }
  void erase(Index vertex) { words_[vertex / 64] &= ~bit(vertex); }
  [[nodiscard]] VertexSet with(Index vertex) const {
    VertexSet set = *this;
    return set.insert(vertex), set;
  }
  [[nodiscard]] VertexSet without(Index vertex) const {
    VertexSet set = *this;
    return set.erase(vertex), set;
  }

  [[nodiscard]] bool contains(Index vertex) const { return (words_[vertex / 64] & bit(vertex)) != 0; }
  [[nodiscard]] bool includes(const VertexSet& other) const { return (other - *this).empty(); }
  [[nodiscard]] bool empty() const { return (words_[0] | words_[1] | words_[2] | words_[3]) == 0; }
  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += word == 0 ? 0 : std::popcount(word);
    return count;
  }
  /// The least vertex, or `capacity` if there is none.
  [[nodiscard]] Index front() const {
    for (Index k = 0; k < words_.size(); ++k) {
      if (words_[k] != 0) return 64 * k + std::countr_zero(words_[k]);
    }
    return capacity;
  }
  [[nodiscard]] Iterator begin() const;
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }

  friend VertexSet operator|(VertexSet left, const VertexSet& right) {
    for (std::size_t k = 0; k < left.words_.size(); ++k) left.words_[k] |= right.words_[k];
    return left;
  }
  friend VertexSet operator&(VertexSet left, const VertexSet& right) {
    for (std::size_t k = 0; k < left.words_.size(); ++k) left.words_[k] &= right.words_[k];
    return left;
  }
  friend VertexSet operator-(VertexSet left, const VertexSet& right) {
    for (std::size_t k = 0; k < left.words_.size(); ++k) left.words_[k] &= ~right.words_[k];
    return left;
  }
  friend auto operator<=>(const VertexSet&, const VertexSet&) = default;

  struct Hash {
    std::size_t operator()(const VertexSet& set) const {
      std::uint64_t hash = 0;
      for (const std::uint64_t word : set.words_) hash = (std::rotl(hash, 29) ^ word) * 0x9e3779b97f4a7c15;
      return hash;
    }
  };

 private:
  static std::uint64_t bit(Index vertex) { return std::uint64_t{1} << (vertex % 64); }

  std::array<std::uint64_t, capacity / 64> words_{};
};

class VertexSet::Iterator {
 public:
  explicit Iterator(const VertexSet& set) : set_(set), word_(set.words_[0]) { skip_empty_words(); }
  Index operator*() const { return 64 * at_ + std::countr_zero(word_); }
  void operator++() { word_ &= word_ - 1, skip_empty_words(); }
  bool operator==(std::default_sentinel_t /*end*/) const { return word_ == 0; }

 private:
  void skip_empty_words() {
    while (word_ == 0 && at_ + 1 < set_.words_.size()) word_ = set_.words_[++at_];
  }

  VertexSet set_;
  std::uint64_t word_;
  Index at_ = 0;
};

inline VertexSet::Iterator VertexSet::begin() const { return Iterator(*this); }

class SmallGraph {
 public:
  /// A connected set of vertices, and its neighbours.
  struct Component {
    VertexSet inside, border;
  };

  /// The graph has at most VertexSet::capacity vertices.
  explicit SmallGraph(const Graph& graph);

  [[nodiscard]] Index size() const { return static_cast<Index>(rows_.size()); }
  [[nodiscard]] const VertexSet& operator[](Index vertex) const { return rows_[vertex]; }

  /// The components of the subgraph on `all` once `removed` is taken out, with their borders within `all`.
  [[nodiscard]] std::vector<Component> components(const VertexSet& all, const VertexSet& removed) const;
  /// The number of pairs in `set` that are not edges. Counting may end once it is above `enough`.
  [[nodiscard]] std::size_t missing_pairs(const VertexSet& set, std::size_t enough = SIZE_MAX) const;
  /// Makes `set` a clique, and appends the new edges to `added`.
  void complete(const VertexSet& set, std::vector<Pair>& added);

 private:
  std::vector<VertexSet> rows_;
};

}  // namespace edmc
