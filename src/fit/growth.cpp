#include "fit/growth.hpp"

#include <queue>

#include "fit/landmarks.hpp"
#include "fit/locator.hpp"

namespace edmc::fitting {
namespace {

class Growth {
 public:
  Growth(const Springs& springs, Points& layout, double caprice, Random& random, Meter& meter)
      : springs_(springs),
        layout_(layout),
        caprice_(caprice),
        random_(random),
        meter_(meter),
        cutter_(springs, meter.context()),
        locator_(layout, random, meter),
        placed_(springs.points),
        support_(springs.points) {
    meter.add(0.04 * springs.list.size());
  }

  /// Lays out a well-linked point with its neighbours, as a whole where that is worth it.
  void sow() {
    Index centre = random_.below(springs_.moving);
    for (int draw = 0; draw < 3; ++draw) {
      const Index other = random_.below(springs_.moving);
      if (arcs(other).size() > arcs(centre).size()) centre = other;
    }
    const bool alone = springs_.moving < 40 || arcs(centre).size() < 3 * layout_.dimension();
    const std::vector<Index> seed =
        cutter_.ball(centre, alone ? 1 : std::min<std::size_t>(arcs(centre).size() + 1, 60));
    for (const Index point : seed) placed_[point] = 1;
    if (!alone) lay_out_afresh(cutter_.cut(seed, layout_, &placed_));
    grow_from(Marks(placed_));
  }

  void grow_from(const Marks& placed) {
    placed_ = placed;
    for (Index point = 0; point < springs_.points; ++point) {
      if (placed_[point]) announce(point);
    }
    std::size_t relaxed = order_.size(), all_relaxed = relaxed;
    while (!queue_.empty()) {
      const Turn turn = queue_.top();
      queue_.pop();
      if (placed_[turn.point] || turn.support != support_[turn.point] || !place(turn)) continue;
      if (order_.size() >= 3 + 1.4 * all_relaxed) {
        relax_latest(order_.size()), relaxed = all_relaxed = order_.size();
      } else if (order_.size() >= relaxed + std::min<std::size_t>(4 + relaxed / 8, 48)) {
        relax_latest(2 * (order_.size() - relaxed)), relaxed = order_.size();
      }
    }
  }

 private:
  struct Turn {
    float priority = 0;
    Index point = 0, support = 0;
    bool put_off = false;
    auto operator<=>(const Turn&) const = default;
  };

  [[nodiscard]] std::span<const Arc> arcs(Index point) const { return cutter_.adjacency()[point]; }

  void lay_out_afresh(Piece piece) {
    double best = std::numeric_limits<double>::infinity();
    for (int start = 0; start < 3; ++start) {
      piece.layout = landmark_layout(piece.springs, layout_.dimension(), random_, meter_);
      const double cost = relax(piece.springs, piece.layout, {20, 1e-2}, meter_).cost;
      if (cost < best) best = cost, piece.paste_into(layout_);
    }
    estimate_variance(piece, best);
  }

  // Points go by the share of their neighbours that are placed, which keeps the front smooth. Those with too few to
  // fix them come after, and between the two come points that were put off.
  void announce(Index point) {
    if (point < springs_.moving) order_.push_back(point);
    for (const Arc arc : arcs(point)) {
      if (placed_[arc.to]) continue;
      const Index support = ++support_[arc.to];
      const double share = (support + 0.5 * random_.uniform()) / (arcs(arc.to).size() + 4);
      const double rank = support > layout_.dimension() ? 1 : support - 2.0 - layout_.dimension();
      queue_.push({static_cast<float>(rank + share), arc.to, support});
    }
    meter_.add(0.06 * arcs(point).size());
  }

  bool place(Turn turn) {
    locator_.clear();
    for (const Arc arc : arcs(turn.point)) {
      if (placed_[arc.to]) locator_.add(arc.to, springs_.list[arc.edge]);
    }
    auto [best, other] = locator_.locate();
    double reach = 0;
    for (const Arc arc : arcs(turn.point)) reach = std::max(reach, middle(springs_.list[arc.edge]));
    const bool apart = squared_distance(best.at.data(), other.at.data(), layout_.dimension()) > 0.01 * reach * reach;
    if (apart && other.cost <= 2 * best.cost + 12 * variance_) {
      if (!turn.put_off && turn.priority > 1) {
        queue_.push({turn.priority - 1, turn.point, turn.support, true});
        return false;
      }
      const bool by_coin = random_.uniform() < caprice_;
      if (by_coin ? random_.below(2) == 0 : crowding(turn.point, other, reach) < crowding(turn.point, best, reach))
        best = other;
    }
    std::copy_n(best.at.begin(), layout_.dimension(), layout_[turn.point].begin());
    placed_[turn.point] = 1;
    announce(turn.point);
    return true;
  }

  /// Near points are usually linked, so a place is unlikely if it is within reach of points that are not neighbours.
  double crowding(Index point, const Locator::Place& place, double reach) {
    constexpr std::size_t most_looked_at = 32;
    double sum = 0;
    for (const Arc arc : arcs(point).first(std::min(arcs(point).size(), most_looked_at))) {
      if (!placed_[arc.to]) continue;
      const std::span<const Arc> onward = arcs(arc.to).first(std::min(arcs(arc.to).size(), most_looked_at));
      for (const Arc next : onward) {
        if (!placed_[next.to]) continue;
        const double length =
            std::sqrt(squared_distance(place.at.data(), layout_[next.to].data(), layout_.dimension()));
        if (length < reach && !cutter_.adjacency().find(point, next.to)) sum += std::pow(reach - length, 2);
      }
      meter_.add(0.02 * onward.size());
    }
    return sum;
  }

  void relax_latest(std::size_t count) {
    Piece piece = cutter_.cut({order_.end() - std::min(count, order_.size()), order_.end()}, layout_, &placed_);
    meter_.add(0.03 * piece.springs.list.size());
    estimate_variance(piece, relax(piece.springs, piece.layout, {3, 0.05}, meter_).cost);
    piece.paste_into(layout_);
  }

  void estimate_variance(const Piece& piece, double cost) {
    const double spare = piece.springs.list.size() - unknowns(piece.springs, layout_.dimension());
    if (spare >= 1) variance_ = variance_ > 0 ? std::min(cost / spare, 2 * variance_) : cost / spare;
  }

  const Springs& springs_;
  Points& layout_;
  double caprice_;
  Random& random_;
  Meter& meter_;
  Cutter cutter_;
  Locator locator_;
  Marks placed_;
  std::vector<Index> support_, order_;
  std::priority_queue<Turn> queue_;
  /// Of a reading of unit weight, as far as the layout so far shows.
  double variance_ = 0;
};

}  // namespace

void grow(const Springs& springs, Points& layout, const Marks& placed, double caprice, Random& random, Meter& meter) {
  Growth(springs, layout, caprice, random, meter).grow_from(placed);
}

void grow_from_seed(const Springs& springs, Points& layout, double caprice, Random& random, Meter& meter) {
  Growth(springs, layout, caprice, random, meter).sow();
}

}  // namespace edmc::fitting
