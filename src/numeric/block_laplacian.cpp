#include "numeric/block_laplacian.hpp"

#include <algorithm>
#include <numeric>

#include "model/adjacency.hpp"
#include "numeric/aggregation.hpp"

namespace edmc {
namespace {

constexpr std::uint32_t no_link = Aggregates::none;

/// A group that moves as one is too stiff, so its correction is stretched. Below 2, the cycle stays definite.
constexpr double overcorrection = 1.6;

}  // namespace

template <std::size_t n>
BlockLaplacian<n>::BlockLaplacian(Index nodes, std::span<const Pair> pairs)
    : load(nodes), solution(nodes), grounds_(nodes), diagonals_(nodes), inverses_(nodes) {
  link_nodes(pairs);
  std::vector<std::size_t> first(nodes * n);
  double factoring_cost = 0;
  for (Index node = 0; node < nodes; ++node) {
    const Index lowest = first_arc_[node] < first_arc_[node + 1] ? std::min(node, arcs_[first_arc_[node]].to) : node;
    std::fill_n(&first[node * n], n, lowest * n);
    factoring_cost += std::pow(node - lowest, 2);
  }
  if (factoring_cost <= 25.0 * links_.size()) {
    factor_ = EnvelopeMatrix(std::move(first));
    return;
  }
  Aggregates groups = aggregate(nodes, [&](Index node, const auto& visit) {
    for (std::size_t k = first_arc_[node]; k < first_arc_[node + 1]; ++k) {
      if (arcs_[k].to > node) visit(arcs_[k].to);
    }
  });
  parent_ = std::move(groups.of);
  std::vector<Pair> merged;
  merged.reserve(links_.size());
  for (const Pair link : links_) merged.push_back({parent_[link.a], parent_[link.b]});
  coarser_ = std::make_unique<BlockLaplacian>(groups.count, merged);
}

template <std::size_t n>
void BlockLaplacian<n>::link_nodes(std::span<const Pair> pairs) {
  const Adjacency adjacency(load.size(), pairs);
  link_of_pair_.assign(pairs.size(), no_link);
  first_arc_.resize(load.size() + 2);
  for (Index node = 0; node < load.size(); ++node) {
    for (const auto [other, pair] : adjacency[node]) {
      if (other < node) continue;
      if (links_.empty() || links_.back() != Pair{node, other}) {
        links_.push_back({node, other}), ++first_arc_[node + 2], ++first_arc_[other + 2];
      }
      link_of_pair_[pair] = links_.size() - 1;
    }
  }
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  arcs_.resize(2 * links_.size()), weights_.resize(links_.size());
  for (std::uint32_t k = 0; k < links_.size(); ++k) {
    arcs_[first_arc_[links_[k].a + 1]++] = {links_[k].b, k};
    arcs_[first_arc_[links_[k].b + 1]++] = {links_[k].a, k};
  }
  first_later_arc_.assign(first_arc_.begin(), first_arc_.end() - 2);
  for (const Pair link : links_) ++first_later_arc_[link.b];
}

template <std::size_t n>
void BlockLaplacian<n>::clear() {
  std::ranges::fill(weights_, Block<n>{}), std::ranges::fill(grounds_, Block<n>{});
}

template <std::size_t n>
void BlockLaplacian<n>::add_to_pair(std::size_t pair, const Block<n>& block) {
  if (link_of_pair_[pair] != no_link) weights_[link_of_pair_[pair]] += block;
}

template <std::size_t n>
void BlockLaplacian<n>::finish() {
  diagonals_ = grounds_;
  for (std::size_t k = 0; k < links_.size(); ++k) {
    diagonals_[links_[k].a] += weights_[k], diagonals_[links_[k].b] += weights_[k];
  }
  if (!coarser_) return factor();
  coarser_->clear();
  for (std::size_t k = 0; k < links_.size(); ++k) coarser_->add_to_pair(k, weights_[k]);
  for (Index node = 0; node < load.size(); ++node) {
    inverses_[node] = diagonals_[node].inverse();
    if (parent_[node] != Aggregates::none) coarser_->add_to_node(parent_[node], grounds_[node]);
  }
  coarser_->finish();
}

template <std::size_t n>
void BlockLaplacian<n>::factor() {
  factor_.clear();
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      for (std::size_t k = 0; k < links_.size(); ++k) {
        factor_(links_[k].b * n + i, links_[k].a * n + j) = -weights_[k].at[i][j];
      }
      for (Index node = 0; node < load.size() && j <= i; ++node) {
        factor_(node * n + i, node * n + j) = diagonals_[node].at[i][j];
      }
    }
  }
  factor_.factor(1e-13);
}

template <std::size_t n>
void BlockLaplacian<n>::add_pull(std::size_t first_arc, std::size_t end_arc, Vector<n>& pull) const {
  Vector<n> sum = pull;
  for (std::size_t k = first_arc; k < end_arc; ++k) {
    weights_[arcs_[k].link].multiply_add(solution[arcs_[k].to].data(), sum.data());
  }
  pull = sum;
}

template <std::size_t n>
void BlockLaplacian<n>::relax(Index node, std::size_t end_arc) {
  Vector<n> pull = load[node];
  add_pull(first_arc_[node], end_arc, pull);
  solution[node] = {};
  inverses_[node].multiply_add(pull.data(), solution[node].data());
}

template <std::size_t n>
void BlockLaplacian<n>::correct_from_coarser(bool again) {
  std::ranges::fill(coarser_->load, Vector<n>{});
  for (Index node = 0; node < load.size(); ++node) {
    if (parent_[node] == Aggregates::none) continue;
    // After a first sweep from zero, all that is out of balance is the pull of the later nodes.
    Vector<n>& residual = coarser_->load[parent_[node]];
    add_pull(again ? first_arc_[node] : first_later_arc_[node], first_arc_[node + 1], residual);
    if (!again) continue;
    Vector<n> held{};
    diagonals_[node].multiply_add(solution[node].data(), held.data());
    for (std::size_t i = 0; i < n; ++i) residual[i] += load[node][i] - held[i];
  }
  coarser_->cycle();
  // Two cycles on a level that has not shrunk enough would cost more than linear time.
  const bool twice = coarser_->coarser_ && 5 * coarser_->links_.size() < 2 * links_.size();
  if (twice) coarser_->cycle(true);
  const double stretch = twice || !coarser_->coarser_ ? overcorrection : 1;
  for (Index node = 0; node < load.size(); ++node) {
    if (parent_[node] == Aggregates::none) continue;
    for (std::size_t i = 0; i < n; ++i) solution[node][i] += stretch * coarser_->solution[parent_[node]][i];
  }
}

template <std::size_t n>
void BlockLaplacian<n>::cycle(bool again) {
  const auto nodes = static_cast<Index>(load.size());
  if (coarser_) {
    for (Index node = 0; node < nodes; ++node) relax(node, again ? first_arc_[node + 1] : first_later_arc_[node]);
    correct_from_coarser(again);
    for (Index node = nodes; node-- > 0;) relax(node, first_arc_[node + 1]);
    return;
  }
  std::vector<double> flat(nodes * n);
  for (Index node = 0; node < nodes; ++node) std::ranges::copy(load[node], &flat[node * n]);
  factor_.solve(flat);
  for (Index node = 0; node < nodes; ++node) std::copy_n(&flat[node * n], n, solution[node].begin());
}

template class BlockLaplacian<1>;
template class BlockLaplacian<3>;
template class BlockLaplacian<6>;

}  // namespace edmc
