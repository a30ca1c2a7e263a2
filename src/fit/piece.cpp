#include "fit/piece.hpp"

#include <numeric>

#include "numeric/refiner.hpp"

namespace edmc::fitting {
namespace {

constexpr Index absent = std::numeric_limits<Index>::max();

}  // namespace

void Piece::paste_into(Points& whole) const {
  for (Index row = 0; row < springs.moving; ++row) std::ranges::copy(layout[row], whole[point[row]].begin());
}

Cutter::Cutter(const Springs& springs, const Context& context)
    : springs_(springs),
      adjacency_(Adjacency::stoppable(springs.points, springs.list, context)),
      row_(springs.points, absent) {}

Piece Cutter::cut(std::vector<Index> moving, const Points& layout, const Marks* present) {
  std::ranges::sort(moving);
  Piece piece{{0, static_cast<Index>(moving.size())}, {}, std::move(moving)};
  for (Index row = 0; row < piece.springs.moving; ++row) row_[piece.point[row]] = row;
  for (Index row = 0; row < piece.springs.moving; ++row) {
    for (const Arc arc : adjacency_[piece.point[row]]) {
      if (present != nullptr && !(*present)[arc.to]) continue;
      if (row_[arc.to] == absent) row_[arc.to] = piece.point.size(), piece.point.push_back(arc.to);
      if (row_[arc.to] < row) continue;
      Spring& spring = piece.springs.list.emplace_back(springs_.list[arc.edge]);
      spring.a = row, spring.b = row_[arc.to];
    }
  }
  for (const Index point : piece.point) row_[point] = absent;
  piece.springs.points = piece.point.size();
  piece.layout = gather_rows(layout, piece.point);
  return piece;
}

std::vector<Index> Cutter::ball(Index centre, std::size_t size) {
  std::vector<Index> ball{centre};
  row_[centre] = 0;
  for (std::size_t next = 0; next < ball.size() && ball.size() < size; ++next) {
    for (const Arc arc : adjacency_[ball[next]]) {
      if (row_[arc.to] != absent || arc.to >= springs_.moving || ball.size() >= size) continue;
      row_[arc.to] = 0, ball.push_back(arc.to);
    }
  }
  for (const Index point : ball) row_[point] = absent;
  if (centre >= springs_.moving) ball.erase(ball.begin());
  return ball;
}

Groups::Groups(Index points) : parent_(points) { std::iota(parent_.begin(), parent_.end(), Index{0}); }

std::vector<std::vector<Index>> Groups::members() {
  std::vector<std::vector<Index>> groups;
  std::vector<Index> number(parent_.size());
  for (Index point = 0; point < parent_.size(); ++point) {
    if (of(point) == point) number[point] = groups.size(), groups.emplace_back();
    groups[number[of(point)]].push_back(point);
  }
  return groups;
}

bool is_one_piece(const Springs& springs, const Context& context) {
  if (springs.list.empty() || !is_plainly_connected(springs, &context)) return false;
  if (springs.moving == springs.points) return true;
  const auto holds = [&](const Spring& spring) { return spring.a < springs.moving && spring.b >= springs.moving; };
  Marks in_use(springs.points - springs.moving);
  for (const Spring& spring : parallel_select(&context, springs.list, holds)) in_use[spring.b - springs.moving] = 1;
  return std::ranges::count(in_use, 0) == 0;
}

Springs without(const Springs& springs, const Marks& left_out, const Context& threads) {
  std::vector<std::size_t> first{0};  // Where each block goes.
  for_blocks(nullptr, left_out.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    first.push_back(first.back() + std::count(left_out.data() + begin, left_out.data() + end, 0));
  });
  Springs kept{springs.points, springs.moving, BulkVector<Spring>(first.back())};
  for_blocks(&threads, left_out.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin, next = first[begin / parallel_block]; k < end; ++k) {
      if (!left_out[k]) kept.list[next++] = springs.list[k];
    }
  });
  return kept;
}

Network network_of(const Springs& springs, const Points& layout, const Context& context) {
  Network network{springs.points, static_cast<int>(layout.dimension())};
  network.links.resize(springs.list.size());
  for_blocks(&context, springs.list.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) {
      const Spring& spring = springs.list[k];
      network.links[k] = {spring.a, spring.b, spring.lower, spring.upper};
    }
  });
  for (Index row = springs.moving; row < springs.points; ++row) network.anchors.push_back(row);
  network.anchor_positions = gather_rows(layout, network.anchors);
  return network;
}

double unknowns(const Springs& springs, std::size_t dimension) {
  // In general position, the k-th point has min(k, d) coordinates that no rigid motion can change.
  double count = 0;
  for (std::size_t k = springs.points - springs.moving; k < springs.points; ++k) count += std::min(k, dimension);
  return count;
}

Refinement relax(const Springs& springs, Points& layout, const RefineOptions& options, Meter& meter) {
  meter.context().check();
  const Refinement reached = Refiner(springs, layout.dimension(), meter.context()).descend(layout, options);
  meter.add(static_cast<double>(reached.work));
  meter.context().check();
  return reached;
}

}  // namespace edmc::fitting
