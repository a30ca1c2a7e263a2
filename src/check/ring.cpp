#include "arithmetic/signed_sums.hpp"
#include "check/arguments.hpp"
#include "check/rejection.hpp"

namespace edmc::check {

// On a line, the two halves of a ring have to cover the same signed length.
void refute(const Core& core, const RingProof& proof, const Context& context) {
  require(core.dimension == 1, "a ring is only refuted on a line");
  require(core.bars.size() == core.points && proof.squared_unit.sign() > 0, "a ring is not well formed");
  std::vector<Segment> lengths;
  Rational total;
  for (Index k = 0; k < core.points; ++k) {
    const Bar& bar = core.bars[k];
    require(bar.a == k && bar.b == (k + 1) % core.points, "the distances do not form a ring");
    const Rational longest = bar.squared.upper / proof.squared_unit;
    const Rational lower = (bar.squared.lower / proof.squared_unit).floor_sqrt();
    Rational upper = longest.floor_sqrt();
    if (square(upper) < longest) upper += 1;
    total += upper;
    require(total < Rational::power_of_two(61), "the unit of a ring is too small");
    lengths.push_back({lower.small_integer().value_or(0), upper.small_integer().value_or(0)});
  }
  const auto sums = [&](std::span<const Segment> half) {
    auto found = signed_sums(half, RingProof::most_sums, [&] { context.check(); });
    if (!found) throw Rejection("a ring has too many sums");
    return std::move(*found);
  };
  const std::span<const Segment> all = lengths;
  require(!split_sum(sums(all.first(all.size() / 2)), sums(all.subspan(all.size() / 2)), 0), "the ring may close");
}

}  // namespace edmc::check
