#include "numeric/smoother.hpp"

#include <cstring>
#include <utility>

#include "numeric/blocks.hpp"
#include "numeric/kernels.hpp"

namespace edmc {
namespace {

using Chunk = Stiffness::Chunk;

constexpr std::size_t largest_tie = 6, tied_points_per_thread = 1024;

template <std::size_t side>
void invert_blocks(double* blocks, std::size_t count) {
  for (; count > 0; --count, blocks += side * side) {
    Block<side> block;
    std::memcpy(block.at.data(), blocks, sizeof block);
    std::memcpy(blocks, block.inverse().at.data(), sizeof block);
  }
}

}  // namespace

Smoother::Smoother(Stiffness& stiffness)
    : stiffness_(stiffness),
      side_(stiffness.dimension() <= 3 ? stiffness.dimension() : 1),
      weight_at_(stiffness.springs().moving),
      blocks_(weight_at_.size() * side_ * side_),
      leader_(weight_at_.size()) {
  stiffness.scatter(1, weight_at_, [&](const Chunk chunk, double* sums) {
    for (std::size_t k = stiffness.first(chunk.begin); k < stiffness.first(chunk.end); ++k) {
      const Spring& spring = stiffness.springs().list[k];
      sums[spring.a - chunk.begin] += spring.weight,
          sums[std::min(spring.b, chunk.reach) - chunk.begin] += spring.weight;
    }
  });
  std::iota(leader_.begin(), leader_.end(), Index{0});
  if (side_ == stiffness.dimension()) choose_leaders(), gather_ties();
}

void Smoother::choose_leaders() {
  const Springs& springs = stiffness_.springs();
  std::vector<std::vector<Spring>> found(stiffness_.chunks().size());
  stiffness_.context().parallel_for(found.size(), 1, [&](std::size_t c, std::size_t) {
    const Chunk chunk = stiffness_.chunks()[c];
    for (std::size_t k = stiffness_.first(chunk.begin); k < stiffness_.first(chunk.end); ++k) {
      const Spring& spring = springs.list[k];
      if (spring.b < springs.moving && spring.weight > 0.3 * std::min(weight_at_[spring.a], weight_at_[spring.b])) {
        found[c].push_back(spring);
      }
    }
  });
  std::vector<std::uint8_t> size(leader_.size(), 1);
  const auto root = [&](Index point) {
    while (leader_[point] != point) point = leader_[point];
    return point;
  };
  for (std::vector<Spring>& tight : found) {
    std::ranges::stable_sort(tight, std::greater{}, &Spring::weight);
    for (const Spring& spring : tight) {
      const Index a = root(spring.a), b = root(spring.b);
      if (a == b || size[a] + size[b] > static_cast<int>(largest_tie)) continue;
      leader_[std::max(a, b)] = std::min(a, b), size[std::min(a, b)] = size[a] + size[b];
    }
  }
  for (Index& leader : leader_) leader = leader_[leader];
}

void Smoother::gather_ties() {
  // Each leader is the lowest of its block, and heads a list of the others.
  std::vector<Index> next(leader_.size(), 0);
  for (Index point = 0; point < leader_.size(); ++point) {
    if (leader_[point] != point) next[point] = std::exchange(next[leader_[point]], point);
  }
  place_in_ties_.resize(leader_.size());
  for (Index leader = 0; leader < leader_.size(); ++leader) {
    if (leader_[leader] != leader || next[leader] == 0) continue;
    if (ties_.empty() || ties_.back().points.size() >= tied_points_per_thread) ties_.emplace_back();
    Index point = leader;
    do {
      place_in_ties_[point] = ties_.back().points.size();
      ties_.back().points.push_back(point);
    } while ((point = next[point]) != 0);
  }
  stiffness_.context().parallel_for(ties_.size(), 1, [&](std::size_t t, std::size_t) {
    Ties& ties = ties_[t];
    std::vector<std::size_t> first;
    for (const Index point : ties.points) {
      first.insert(first.end(), side_, place_in_ties_[leader_[point]] * side_);
      for (std::size_t k = stiffness_.first(point); k < stiffness_.first(point + 1); ++k) {
        const Index other = stiffness_.other_end(k);
        if (other < leader_.size() && leader_[other] == leader_[point]) ties.springs.push_back(k);
      }
    }
    ties.vector.resize(first.size());
    ties.matrix = EnvelopeMatrix(std::move(first));
  });
}

// Softening is left out, which keeps each block definite.
void Smoother::sum_diagonal() {
  stiffness_.scatter(side_ * side_, blocks_, [&](const Chunk chunk, double* sums) {
    with_dimension(stiffness_.dimension(), [&](auto d) {
      const std::size_t side = d <= 3 ? d : 1;
      for (Index a = chunk.begin; a < chunk.end; ++a) {
        double own[9] = {};
        for (std::size_t spring = stiffness_.first(a), end = stiffness_.first(a + 1); spring < end; ++spring) {
          const float* const v = stiffness_.terms(spring, d);
          const double across = std::max(v[d], 0.0F);
          double* const other =
              sums + (std::min(stiffness_.other_end(spring), chunk.reach) - chunk.begin) * side * side;
          double mean = 0;
          for (std::size_t k = 0; k < d && side != d; ++k) mean += static_cast<double>(v[k]) * v[k] / d;
          for (std::size_t i = 0; i < side; ++i) {
            for (std::size_t j = 0; j < side; ++j) {
              double entry = side == d ? static_cast<double>(v[i]) * v[j] : mean;
              if (i == j) entry += across;
              own[i * side + j] += entry, other[i * side + j] += entry;
            }
          }
        }
        for (std::size_t i = 0; i < side; ++i) own[i * side + i] += grounding * weight_at_[a];
        for (std::size_t k = 0; k < side * side; ++k) sums[(a - chunk.begin) * side * side + k] += own[k];
      }
    });
  });
}

void Smoother::factor(Ties& ties) const {
  const std::size_t d = side_;
  ties.matrix.clear();
  for (std::size_t row = 0; row < ties.vector.size(); ++row) {
    const std::size_t i = row % d;
    for (std::size_t j = 0; j <= i; ++j)
      ties.matrix(row, row - i + j) = blocks_[(ties.points[row / d] * d + i) * d + j];
  }
  for (const std::uint32_t k : ties.springs) {
    const Spring& spring = stiffness_.springs().list[k];
    const auto [low, high] = std::minmax(place_in_ties_[spring.a], place_in_ties_[spring.b]);
    const float* const v = stiffness_.terms(k, d);
    for (std::size_t i = 0; i < d; ++i) {
      for (std::size_t j = 0; j < d; ++j) ties.matrix(high * d + i, low * d + j) -= static_cast<double>(v[i]) * v[j];
      ties.matrix(high * d + i, low * d + i) -= std::max(v[d], 0.0F);
    }
  }
  ties.matrix.factor(1e-14);
}

void Smoother::update() {
  sum_diagonal();
  const Context& context = stiffness_.context();
  context.parallel_for(ties_.size(), 1, [&](std::size_t t, std::size_t) { factor(ties_[t]); });
  const auto invert = side_ == 1 ? invert_blocks<1> : side_ == 2 ? invert_blocks<2> : invert_blocks<3>;
  context.parallel_for(leader_.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    invert(&blocks_[begin * side_ * side_], end - begin);
  });
}

void Smoother::turn_ties(const Points& layout, std::span<double> step) const {
  stiffness_.context().parallel_for(ties_.size(), 1, [&](std::size_t t, std::size_t) {
    const std::size_t d = side_;
    for (const std::uint32_t k : ties_[t].springs) {
      const Spring& spring = stiffness_.springs().list[k];
      double before[3] = {}, after[3] = {};
      for (std::size_t i = 0; i < d; ++i) {
        before[i] = layout[spring.a][i] - layout[spring.b][i];
        after[i] = before[i] + step[spring.a * d + i] - step[spring.b * d + i];
      }
      const double lengths = std::sqrt(dot(before, before, 3) * dot(after, after, 3));
      const double cosine = lengths > 0 ? dot(before, after, 3) / lengths : 0;
      if (cosine <= 0 || spring.lower < spring.upper || spring.upper == 0) continue;
      const double shrink = (1 - cosine) * spring.weight / (weight_at_[spring.a] + weight_at_[spring.b]);
      for (std::size_t i = 0; i < d; ++i)
        step[spring.a * d + i] -= shrink * after[i], step[spring.b * d + i] += shrink * after[i];
    }
  });
}

void Smoother::apply(std::span<const double> in, std::span<double> out) {
  stiffness_.context().parallel_for(leader_.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    with_dimension(stiffness_.dimension(), [&](auto d) {
      for (std::size_t point = begin; point < end; ++point) {
        for (std::size_t i = 0; i < d; ++i) {
          out[point * d + i] =
              d <= 3 ? dot(&blocks_[(point * d + i) * d], &in[point * d], d) : blocks_[point] * in[point * d + i];
        }
      }
    });
  });
  stiffness_.context().parallel_for(ties_.size(), 1, [&](std::size_t t, std::size_t) {
    Ties& ties = ties_[t];
    with_dimension(side_, [&](auto d) {
      for (std::size_t k = 0; k < ties.vector.size(); ++k) ties.vector[k] = in[ties.points[k / d] * d + k % d];
      ties.matrix.solve(ties.vector);
      for (std::size_t k = 0; k < ties.vector.size(); ++k) out[ties.points[k / d] * d + k % d] = ties.vector[k];
    });
  });
}

}  // namespace edmc
