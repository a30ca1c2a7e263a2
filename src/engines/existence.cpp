#include "engines/existence.hpp"

#include <algorithm>

#include "engines/existence/field.hpp"
#include "engines/existence/guesses.hpp"
#include "engines/existence/precise.hpp"
#include "engines/existence/root.hpp"
#include "engines/network_of.hpp"
#include "engines/proves.hpp"
#include "numeric/refine.hpp"

namespace edmc {
namespace {

/// Descends as far as doubles allow. Returns whether the layout then fits.
bool polish(const Core& core, Points& layout, const Context& context) {
  Network network = network_of(Constraints(core), context);
  network.dimension = static_cast<int>(layout.dimension());
  const double scale = length_scale(network);
  return refine(network, layout, {.iterations = 60, .good_enough = 1e-15 * scale}, context).largest_error <=
         1e-9 * scale;
}

}  // namespace

Existence::Existence(const Core& core, std::span<const Brace> facts, const Context& context)
    : context_(context), question_(core), core_(braced(core, facts)), linkage_(linkage_of(core_, context)) {}

std::optional<Piece> Existence::checked(std::optional<Piece> piece) const {
  return piece && proves(question_, *piece, context_) ? std::move(piece) : std::nullopt;
}

std::optional<Piece> Existence::prove_rigid() const { return linkage_ ? checked(linkage_->whole) : std::nullopt; }

std::optional<Piece> Existence::from_linkage(const std::optional<Linkage>& linkage, const Points& layout) const {
  if (!linkage) return std::nullopt;
  if (linkage->whole) return checked(linkage->whole);
  if (auto piece = checked(root_near(*linkage, layout, context_))) return piece;
  // In a flat that it is forced into, a solution can be regular though it is singular in the whole space.
  const Points flat = flattened(layout, 1e-4);
  return flat.dimension() < layout.dimension() ? checked(root_near(*linkage, flat, context_)) : std::nullopt;
}

std::optional<Piece> Existence::from_guesses(const Core& core, std::span<const Brace> guesses,
                                             const Points& layout) const {
  const bool is_new = !guesses.empty() || !core_.is_exact();
  std::optional<Linkage> linkage = is_new ? linkage_of(braced(core, guesses), context_) : linkage_;
  if (!linkage) return std::nullopt;
  if (auto piece = is_new ? from_linkage(linkage, layout) : std::nullopt) return piece;
  return add_parallelograms(core, layout, *linkage) ? from_linkage(linkage, layout) : std::nullopt;
}

std::optional<Piece> Existence::prove(Points layout, Work work) const {
  if (!linkage_) return std::nullopt;
  if (std::ranges::none_of(core_.bars, &Range::is_exact, &Bar::squared)) {
    if (auto piece = checked(float_piece(layout))) return piece;
  }
  if (auto piece = from_linkage(linkage_, layout)) return piece;

  const Core pinned = braced(core_, active_bounds(core_, layout));
  if (!polish(pinned, layout, context_)) return std::nullopt;
  // Descent gives a regular solution to nearly all digits, and a singular one to about half.
  for (const double accuracy : {1e-12, 1e-6}) {
    if (auto piece = from_guesses(pinned, rational_distances(pinned, layout, accuracy), layout)) return piece;
  }
  return from_precise(pinned, flattened(layout, 1e-6), work);
}

std::optional<Piece> Existence::from_precise(const Core& core, const Points& layout, Work work) const {
  PreciseLayout precise(core, layout);
  if (!precise.refine(256, work, context_)) return std::nullopt;
  if (auto piece = from_guesses(core, rational_distances(core, precise), layout)) return piece;

  // A point of a continuum has no reason to be algebraic, so rational braces take up the freedom.
  const Core rigid = braced(core, flex_pins(core, layout));
  Points moved = layout;
  if (rigid.bars.size() > core.bars.size() && polish(rigid, moved, context_)) precise = PreciseLayout(rigid, moved);
  for (int bits = 256; bits <= 8192 && work > 0; bits *= 2) {
    if (!precise.refine(bits, work, context_)) break;
    if (auto piece = checked(field_piece(precise, work, context_))) return piece;
  }
  return std::nullopt;
}

}  // namespace edmc
