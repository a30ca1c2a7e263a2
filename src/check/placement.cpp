// By induction, the points of the first k pieces have positions that satisfy every constraint among them. The shared
// points of the next piece have the same shape there as in the piece, so an isometry carries the piece onto them.
#include "check/placement.hpp"

#include <array>
#include <map>

#include "check/frame.hpp"
#include "check/rejection.hpp"
#include "check/tie.hpp"
#include "model/large_pages.hpp"
#include "model/text.hpp"

namespace edmc::check {
namespace {

constexpr Index none = -1;

struct SlottedEdge {
  Index slot_a, slot_b;
  std::size_t edge;
};

class PlacementCheck {
 public:
  PlacementCheck(const Constraints& constraints, const Placement& placement, const Naming& naming,
                 const Context& context)
      : constraints_(constraints),
        placement_(placement),
        context_(context),
        known_(constraints),
        first_piece_(constraints.points(), none),
        slot_(vector_in_large_pages(constraints.points(), none)) {
    for (const Brace& brace : placement.braces) {
      braces_.push_back({naming(brace.a), naming(brace.b)});
      known_.add(braces_.back().a, braces_.back().b, brace.squared);
    }
    for (const Piece& piece : placement.pieces) {
      const auto k = static_cast<Index>(points_.size());
      for (const Index point : points_.emplace_back(naming(piece.points)))
        first_piece_[point] = std::min(first_piece_[point], k);
    }
    require(std::ranges::count(first_piece_, none) == 0, "some point of the input is in no piece");
    if (points_.size() > 1) sort_edges_by_piece();
  }

  void run() {
    for (Index k = 0; k < points_.size(); ++k) {
      context_.check();
      for (Index slot = 0; slot < points_[k].size(); ++slot) slot_[points_[k][slot]] = slot;
      check_piece(k);
      for (const Index point : points_[k]) slot_[point] = none;
    }
  }

 private:
  // Edges are the constraints, and after them the braces.
  [[nodiscard]] std::size_t edge_count() const { return constraints_.size() + braces_.size(); }
  [[nodiscard]] Pair ends(std::size_t edge) const {
    return edge < constraints_.size() ? constraints_.ends(edge) : braces_[edge - constraints_.size()];
  }
  [[nodiscard]] Range range(std::size_t edge) const {
    if (edge < constraints_.size()) return constraints_.squared(edge);
    const Rational& value = placement_.braces[edge - constraints_.size()].squared;
    return {value, value};
  }

  void sort_edges_by_piece() {
    edges_.resize(points_.size());
    for (std::size_t edge = 0; edge < edge_count(); ++edge) {
      const auto [a, b] = ends(edge);
      edges_[std::max(first_piece_[a], first_piece_[b])].push_back(static_cast<std::uint32_t>(edge));
    }
  }

  [[nodiscard]] std::unique_ptr<Positions> positions_of_piece(Index k) const {
    const auto& given = placement_.pieces[k].positions;
    if (const auto* frame = std::get_if<Frame>(&given))
      return std::make_unique<FramePositions>(*frame, points_[k].size());
    if (const auto* floats = std::get_if<Floats>(&given)) return positions_of(*floats, points_[k], constraints_);
    if (const auto* root = std::get_if<Root>(&given)) return positions_of(*root, points_[k].size(), context_);
    return positions_of(std::get<FieldFrame>(given), points_[k].size(), context_);
  }

  void check_piece(Index k) {
    const Question& question = constraints_.question();
    const std::unique_ptr<Positions> positions = positions_of_piece(k);
    require(positions->axes() <= static_cast<std::size_t>(question.dimension), "a piece has too many dimensions");
    std::vector<Index> shared;
    for (const Index point : points_[k]) {
      if (first_piece_[point] < k) shared.push_back(point);
    }
    check_rigid(shared, *positions);
    if (question.distinct) {
      // A piece that is free to slide, or to turn about one point, can avoid finitely many others.
      require(shared.size() <= (question.dimension >= 2 ? 1 : 0),
              "pieces share too much to keep their points distinct");
      require(positions->all_distinct(), "two points may coincide");
    }
    check_inner_edges(k, *positions);
    if (k > 0) check_outer_edges(k, shared, *positions);
  }

  void check_rigid(const std::vector<Index>& shared, const Positions& positions) const {
    const auto* frame = dynamic_cast<const FramePositions*>(&positions);
    std::vector<Index> base;
    Hull hull;
    for (const Index point : shared) {
      context_.check();
      for (const Index other : base) {
        const std::optional<Rational> value = known_.exact(point, other);
        require(value && positions.satisfy(slot_[point], slot_[other], {*value, *value}),
                "a piece is not joined to the earlier ones along a rigid set");
      }
      if (frame == nullptr || hull.add(frame->row(slot_[point]))) base.push_back(point);
    }
  }

  void check_inner_edges(Index k, const Positions& positions) const {
    const std::size_t count = edges_.empty() ? edge_count() : edges_[k].size();
    context_.parallel_for(count, 256, [&](std::size_t begin, std::size_t end) {
      context_.check();
      // Three passes, so that the slots and then the positions of many edges are fetched from memory at once.
      std::array<SlottedEdge, 256> buffer;
      const std::span<SlottedEdge> slotted = std::span(buffer).first(end - begin);
      for (std::size_t position = begin; position < end; ++position) {
        const std::size_t edge = edges_.empty() ? position : edges_[k][position];
        const auto [a, b] = ends(edge);
        slotted[position - begin] = {slot_[a], slot_[b], edge};
      }
      for (const auto [a, b, edge] : slotted) {
        if (a != none && b != none) positions.prefetch(a), positions.prefetch(b);
      }
      for (const auto [a, b, edge] : slotted) {
        if (a == none || b == none) continue;
        const bool holds = edge < constraints_.size() ? positions.satisfy_edge(a, b, constraints_, edge)
                                                      : positions.satisfy(a, b, range(edge));
        if (!holds) reject(edge);
      }
    });
  }

  void check_outer_edges(Index k, const std::vector<Index>& shared, const Positions& positions) const {
    std::map<Index, std::vector<std::uint32_t>> by_outer_point;
    for (const std::uint32_t edge : edges_[k]) {
      const auto [a, b] = ends(edge);
      if (slot_[a] == none || slot_[b] == none) by_outer_point[slot_[a] == none ? a : b].push_back(edge);
    }
    for (const auto& [outer, edges] : by_outer_point) {
      context_.check();
      const auto* frame = dynamic_cast<const FramePositions*>(&positions);
      if (frame == nullptr) reject(edges[0], "no piece holds or forces ");
      Tie tie(*frame);
      for (const Index point : shared) {
        if (tie.spans_frame()) break;
        if (const auto value = known_.exact(outer, point)) tie.add(slot_[point], *value);
      }
      for (const std::uint32_t edge : edges) {
        const auto [a, b] = ends(edge);
        const std::optional<Rational> forced = tie.squared_distance(slot_[a == outer ? b : a]);
        if (!forced) reject(edge, "no piece holds or forces ");
        if (!range(edge).contains(*forced)) reject(edge);
      }
    }
  }

  [[noreturn]] void reject(std::size_t edge, const std::string& fault = "the points do not satisfy ") const {
    const Problem& problem = constraints_.problem();
    if (edge >= problem.distances.size()) throw Rejection(fault + "a brace or the anchors");
    throw Rejection(fault + distance_text(problem, edge) + " (" + place_text(problem, edge) + ")");
  }

  const Constraints& constraints_;
  const Placement& placement_;
  const Context& context_;
  Known known_;
  std::vector<Pair> braces_;
  std::vector<std::vector<Index>> points_;         // Of each piece.
  std::vector<std::vector<std::uint32_t>> edges_;  // Those whose later end each piece brings; empty for one piece.
  std::vector<Index> first_piece_, slot_;          // Of each point; the slot is in the piece at hand.
};

}  // namespace

void check_placement(const Constraints& constraints, const Placement& placement, const Naming& naming,
                     const Context& context) {
  PlacementCheck(constraints, placement, naming, context).run();
}

void check_placement(const Core& core, const Placement& placement, const Context& context) {
  check_placement(Constraints(core), placement, Naming(core.points), context);
}

}  // namespace edmc::check
