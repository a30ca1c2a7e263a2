#include "reduce/growth.hpp"

#include <algorithm>
#include <utility>

namespace edmc {

Growth::Growth(WorkGraph& graph, bool compares_exactly, const Context& context)
    : graph_(graph), context_(context), field_(prime_), compares_exactly_(compares_exactly), states_(graph.points()) {}

void Growth::reset() {
  for (std::size_t k = 0; k < touched_count_; ++k) states_[touched_[k].point] = {};
  if (grown_) states_[grown_->body.points()[0]] = {};
  touched_count_ = 0;
  spanned_.clear(), changed_.clear(), frontier_.clear(), rows_.clear(), weights_.clear();
  stride_ = std::min(graph_.dimension(), 4);
  grown_ = std::make_shared<GrownBody>();
}

const std::shared_ptr<GrownBody>& Growth::grow(std::span<const Index> seed, std::size_t largest_rank) {
  while (!try_to_grow(seed, largest_rank)) context_.check(), field_ = PrimeField(++prime_);
  return grown_;
}

// Returns false if the prime divides a denominator or a determinant, as only finitely many do.
bool Growth::try_to_grow(std::span<const Index> seed, std::size_t largest_rank) {
  reset();
  try {
    place(seed[0], {});
    // The rank is raised last, since that makes it harder for other points to join.
    while (place_flat_points() || (grown_->body.rank() < largest_rank && raise_rank(seed))) {
    }
  } catch (const PrimeField::BadPrime&) {
    return false;
  }
  for (const Candidate& candidate : std::span(touched_).first(touched_count_)) {
    if (slot(candidate.point) != outside) continue;
    if (!spans_its_neighbours(candidate)) return false;
    frontier_.push_back(candidate.point);
  }
  return true;
}

bool Growth::spans_its_neighbours(const Candidate& candidate) const {
  const Body& body = grown_->body;
  if (!candidate.was_refused || candidate.support.size() > body.rank()) return true;
  Hull hull;
  for (const Arc arc : candidate.support) hull.add(body.row(arc.to));
  bool spans = true;
  graph_.for_arcs(candidate.point, [&](Arc arc) {
    if (spans && slot(arc.to) != outside && graph_.is_exact(arc.edge)) spans = hull.contains(body.row(slot(arc.to)));
  });
  return spans;
}

std::span<const Arc> Growth::support(Index point) const {
  const Index touched = states_[point].touched;
  return touched == outside ? std::span<const Arc>() : touched_[touched].support;
}

bool Growth::place_flat_points() {
  const std::size_t before = grown_->body.size();
  // First in, first out, so that chains of supports, and with them conflicts, stay short.
  for (std::size_t next = 0; next < spanned_.size();) try_flat(spanned_[next++]);
  spanned_.clear();
  for (const Index point : std::exchange(changed_, {})) try_flat(point);
  return grown_->body.size() > before;
}

void Growth::try_flat(Index point) {
  if (slot(point) != outside) return;
  Candidate& candidate = touched_[states_[point].touched];
  if (candidate.tried_size == candidate.support.size()) return;
  candidate.tried_size = candidate.support.size();
  if (candidate.support.size() == 1 && !graph_.value(candidate.support[0].edge).is_zero()) return;
  context_.check();
  const Sighting seen = sighting(point);
  const bool must_be_flat = std::cmp_greater(seen.slots.size(), graph_.dimension());
  if (!must_be_flat && grown_->body.is_clearly_off(seen.slots, seen.squared)) return;
  Foot foot = grown_->body.foot(seen.slots, seen.squared);
  const int height = foot.height.sign();
  if (height < 0 || (height > 0 && must_be_flat)) clash(point);
  if (height == 0) place(point, std::move(foot));
}

bool Growth::raise_rank(std::span<const Index> seed) {
  const auto raise_with = [&](Index point) {
    if (slot(point) != outside || states_[point].support_size != grown_->body.rank() + 1) return false;
    place(point, foot_of(point));
    return true;
  };
  return std::ranges::any_of(seed, raise_with) ||
         std::ranges::any_of(std::span(touched_).first(touched_count_), raise_with, &Candidate::point);
}

Growth::Sighting Growth::sighting(Index point) const {
  Sighting seen;
  seen.slots.reserve(support(point).size()), seen.squared.reserve(support(point).size());
  for (const Arc arc : support(point)) seen.slots.push_back(arc.to), seen.squared.push_back(graph_.value(arc.edge));
  return seen;
}

Foot Growth::foot_of(Index point) const {
  const Sighting seen = sighting(point);
  return grown_->body.foot(seen.slots, seen.squared);
}

void Growth::place(Index point, Foot foot) {
  const Body& body = grown_->body;
  const auto own = static_cast<Index>(body.size());
  grown_->add(point, std::move(foot), support(point));
  states_[point].slot = own;
  if (body.rank() > weights_.size()) weights_.push_back(field_.of(body.weights().back()));
  if (body.rank() > stride_) {
    std::vector<PrimeField::Residue> wider(2 * rows_.size());
    for (std::size_t k = 0; k < rows_.size(); ++k) wider[k + k / stride_ * stride_] = rows_[k];
    rows_ = std::move(wider), stride_ *= 2;
  }
  for (const Rational& coordinate : body.row(own)) rows_.push_back(field_.of(coordinate));
  rows_.resize(body.size() * stride_);

  // The values lie all over the input, so ask for all of them before the first is needed.
  const std::vector<Distance>& distances = graph_.constraints().problem().distances;
  graph_.for_arcs(point, [&](Arc arc) {
    if (slot(arc.to) != outside && arc.edge < distances.size()) __builtin_prefetch(&distances[arc.edge].value);
  });
  graph_.for_arcs(point, [&](Arc arc) {
    ++effort_;
    const State& state = states_[arc.to];
    if (state.slot != outside) {
      check_inner(own, state.slot, arc.edge);
    } else if (state.support_size <= body.rank()) {
      offer(arc.to, {own, arc.edge});
    }
  });
}

void Growth::offer(Index point, Arc arc) {
  State& state = states_[point];
  if (state.touched == outside) {
    state.touched = static_cast<Index>(touched_count_++);
    if (touched_count_ > touched_.size()) touched_.emplace_back();
    Candidate& fresh = touched_[state.touched];
    fresh.point = point, fresh.support.clear(), fresh.tried_size = 0, fresh.was_refused = false;
  }
  Candidate& candidate = touched_[state.touched];
  if (!graph_.is_exact(arc.edge)) return;
  if (!is_independent(candidate.support, arc.to)) {
    candidate.was_refused = true;
    return;
  }
  candidate.support.push_back(arc);
  (++state.support_size > grown_->body.rank() ? spanned_ : changed_).push_back(point);
}

// Fraction-free elimination. Rows that are independent modulo the prime are independent.
bool Growth::is_independent(std::span<const Arc> support, Index slot) {
  if (!support.empty() && support.back().to == slot) return false;  // The pair is given twice.
  if (support.empty() || grown_->body.base().back() == slot) return true;
  const std::size_t rank = weights_.size(), count = support.size();
  effort_ += count * count * rank / 8;
  scratch_.resize(count * rank);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t k = 0; k < rank; ++k) {
      scratch_[i * rank + k] = field_.subtract(rows_[support[i].to * stride_ + k], rows_[slot * stride_ + k]);
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    const PrimeField::Residue* row = &scratch_[i * rank];
    std::size_t pivot = rank;
    while (pivot > 0 && row[pivot - 1] == 0) --pivot;
    if (pivot-- == 0) return false;
    for (std::size_t j = i + 1; j < count; ++j) {
      PrimeField::Residue* other = &scratch_[j * rank];
      const PrimeField::Residue factor = other[pivot];
      for (std::size_t k = 0; k < rank && factor != 0; ++k) {
        other[k] = field_.subtract(field_.multiply(other[k], row[pivot]), field_.multiply(row[k], factor));
      }
    }
  }
  return true;
}

void Growth::check_inner(Index slot_a, Index slot_b, Edge edge) {
  const Body& body = grown_->body;
  if (graph_.is_exact(edge) && !compares_exactly_) {
    PrimeField::Residue sum = 0;
    for (std::size_t k = 0; k < weights_.size(); ++k) {
      const auto side = field_.subtract(rows_[slot_a * stride_ + k], rows_[slot_b * stride_ + k]);
      sum = field_.add(sum, field_.multiply(weights_[k], field_.multiply(side, side)));
    }
    if (sum == field_.of(graph_.value(edge))) return;
  } else if (graph_.range(edge).contains(body.squared_distance(body.row(slot_a), body.row(slot_b)))) {
    return;
  }
  graph_.add_forced(grown_, slot_a, slot_b);
  throw Clash{clique_contradiction({body.points()[slot_a], body.points()[slot_b]})};
}

void Growth::check_ties(Index point) {
  const Body& body = grown_->body;
  std::optional<Foot> foot;
  graph_.for_arcs(point, [&](Arc arc) {
    ++effort_;
    const Index other = slot(arc.to);
    if (other == outside || !graph_.is_exact(arc.edge)) return;
    if (std::ranges::count(support(point), other, &Arc::to) > 0) return;
    if (!foot) foot = foot_of(point);
    if (body.squared_distance(foot->row, body.row(other)) + foot->height != graph_.value(arc.edge)) clash(point, other);
  });
}

void Growth::clash(Index point, Index further_slot) {
  std::vector<Index> slots, points{point};
  for (const Arc arc : support(point)) slots.push_back(arc.to);
  if (further_slot != outside) slots.push_back(further_slot);
  for (std::size_t i = 0; i < slots.size(); ++i) {
    points.push_back(grown_->body.points()[slots[i]]);
    for (std::size_t j = 0; j < i; ++j) graph_.force(grown_, slots[j], slots[i]);
  }
  throw Clash{clique_contradiction(std::move(points))};
}

}  // namespace edmc
