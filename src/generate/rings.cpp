#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "generate/families.hpp"
#include "model/number_parts.hpp"

namespace edmc::families {
namespace {

/// Lengths from 1 to `longest`, which is at least 2. If they are to close, they are the steps of a walk that comes
/// back. If not, one is then changed by 1: the total is odd, so no choice of signs makes it 0.
std::vector<std::int64_t> ring_lengths(std::size_t count, std::int64_t longest, bool closes, Random& random,
                                       Meter& meter) {
  std::vector<std::int64_t> lengths;
  for (std::int64_t at = 0; lengths.size() < count;) {
    meter.step();
    const auto left = static_cast<std::int64_t>(count - lengths.size() - 1);
    const std::int64_t reach = std::min(left, std::abs(at) / longest + 2) * longest;
    const std::int64_t step = random.between(std::max(-longest, -reach - at), std::min(longest, reach - at));
    if (step == 0 || (left == 1 && at + step == 0)) continue;
    at += step;
    lengths.push_back(std::abs(step));
  }
  random.shuffle(lengths);
  if (!closes) lengths[0] += lengths[0] == 1 ? 1 : -1;
  return lengths;
}

std::string_view ring_answer(bool closes) {
  return closes ? "The answer is yes: the lengths are the steps of a walk that comes back to its start."
                : "The answer is no: the total length is odd, so no choice of directions closes the ring.";
}

}  // namespace

Generated saxe_ring(const GenerateOptions& options, Random& random, Meter& meter) {
  within(options.dimension.value_or(1), 1, 1, "the dimension of Saxe's rings");
  const std::size_t longest = within(options.parameter.value_or(100), 2, 100'000'000'000'000, "the longest length");
  const auto lengths =
      ring_lengths(options.size, static_cast<std::int64_t>(longest), options.realizable, random, meter);
  Generated made{.dimension = 1};
  made.problem.distances.reserve(lengths.size());
  for (Index k = 0; k < lengths.size(); ++k) {
    meter.step();
    made.problem.distances.push_back({k, static_cast<Index>((k + 1) % lengths.size()), lengths[k]});
  }
  made.description = fmt::format("A ring of {} lengths up to {}, on a line. {}", lengths.size(), longest,
                                 ring_answer(options.realizable));
  return made;
}

// A length w becomes the chord of the angle w a on a circle of radius 16 n^4, where sin(a / 2) = 1 / 2n. The ring is
// too short to go round, so it closes exactly if it does on a line. The squared chords are integers.
Generated dense_hard(const GenerateOptions& options, Random& random, Meter& meter) {
  within(options.dimension.value_or(2), 2, 2, "the dimension of the dense hard instances");
  const auto points = static_cast<Index>(within(options.size, 4, 10'000, "the number of points"));
  const std::size_t size =
      within(options.parameter.value_or(std::min<Index>(8, points - 1)), 3, points - 1, "the ring size");
  const Rational s = Rational(1) / (4 * size * size), radius = square(Rational(4 * size * size));
  const std::array<Rational, 4> squared_sines{s, 4 * s * (1 - s), s * square(3 - 4 * s),
                                              16 * s * (1 - s) * square(1 - 2 * s)};
  const auto lengths = ring_lengths(size, 4, options.realizable, random, meter);
  Generated made{.dimension = 2};
  made.problem.squared = true;
  made.problem.distances.reserve(size + (points - size) * (points + size - 1) / 2);
  for (Index k = 0; k < size; ++k) {
    const Rational chord = 4 * square(radius) * squared_sines[lengths[k] - 1];
    made.problem.distances.push_back({k, static_cast<Index>((k + 1) % size), NumberParts::from_rational(chord)});
  }
  const Number spoke = NumberParts::from_rational(square(radius));
  for (auto centre = static_cast<Index>(size); centre < points; ++centre) {
    meter.context().check();
    for (Index k = 0; k < centre; ++k) made.problem.distances.push_back({k, centre, k < size ? spoke : Number(0)});
  }
  made.description =
      fmt::format("A ring of {} lengths up to 4, bent onto a circle in the plane, and its centre {} times. {}", size,
                  points - size, ring_answer(options.realizable));
  return made;
}

}  // namespace edmc::families
