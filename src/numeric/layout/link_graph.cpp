#include "numeric/layout/link_graph.hpp"

#include <sys/mman.h>

#include <new>
#include <utility>

#include "numeric/springs.hpp"

namespace edmc {
namespace {

/// The median of a size over an even sample of the links, leaving out zeros. 0 if all are.
template <class Size>
double typical(const std::vector<Link>& links, Size size) {
  std::vector<double> sample;
  for (std::size_t k = 0; k < links.size(); k += 1 + links.size() / 1000) {
    if (size(links[k]) > 0) sample.push_back(size(links[k]));
  }
  if (sample.empty()) return 0;
  const auto middle = sample.begin() + static_cast<std::ptrdiff_t>(sample.size() / 2);
  std::ranges::nth_element(sample, middle);
  return *middle;
}

/// Shuffled links are written all over the array, which is several times faster in huge pages.
Tie* allocate_ties(std::size_t count) {
  constexpr std::size_t huge_page = std::size_t{1} << 21;
  const std::size_t alignment = count * sizeof(Tie) > 2 * huge_page ? huge_page : alignof(std::max_align_t);
  const std::size_t bytes = (count * sizeof(Tie) / alignment + 1) * alignment;
  void* const memory = std::aligned_alloc(alignment, bytes);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return static_cast<Tie*>(memory);
}

/// Turns the interval of a link into that of a tie.
struct Fitting {
  double slack = 0, room = 0, per_unit = 1;

  [[nodiscard]] Tie operator()(const Link& link) const {
    const double lower = std::max(link.lower - slack, 0.0), upper = link.upper + slack;
    const double spare = std::min(room, (upper - lower) / 8);
    const double start = lower > 0 ? lower + spare : 0;
    // The factor makes up for the rounding to a float, which must not widen the interval.
    const double width = std::min((upper - spare - start) * per_unit * (1 - 0x1p-24), 1e30);
    return {link.b, static_cast<float>(width), start * per_unit};
  }
};

/// A run of the links, which one thread counts and then files.
struct Share {
  /// For each point, how many of the links it has; later, where the next one goes.
  std::vector<std::uint32_t> next;
  double longest = 0;

  void count(std::span<const Link> links, Index points) {
    next.resize(points);
    double most = 0;
    for (const Link& link : links) ++next[link.a], ++next[link.b], most = std::max(most, link.lower);
    longest = most;
  }

  void file(std::span<const Link> links, Fitting fitting, Tie* ties, const Context& context) {
    constexpr std::size_t ahead = 12;
    for (std::size_t k = 0; k < links.size(); ++k) {
      if (k % (1 << 18) == 0) context.check();
      if (k + 2 * ahead < links.size()) {
        __builtin_prefetch(&next[links[k + 2 * ahead].a]), __builtin_prefetch(&next[links[k + 2 * ahead].b]);
        __builtin_prefetch(ties + next[links[k + ahead].a], 1), __builtin_prefetch(ties + next[links[k + ahead].b], 1);
      }
      const Tie tie = fitting(links[k]);
      ties[next[links[k].a]++] = tie;
      ties[next[links[k].b]++] = {links[k].a, tie.width, tie.lower};
    }
  }
};

}  // namespace

LinkGraph::LinkGraph(const Network& network, double slack, const Context& context)
    : first_(std::size_t{network.points} + 1), ties_(allocate_ties(2 * network.links.size())) {
  const std::span<const Link> links = network.links;
  const double length = typical(network.links, [](const Link& link) { return link.lower; });
  unit_ = binary_unit(length > 0 ? length : typical(network.links, [](const Link& link) { return link.upper; }));
  typical_width_ =
      typical(network.links, [&](const Link& link) { return link.upper - link.lower + 2 * slack; }) / unit_;
  if (links.empty()) return;

  // The ties of a point come in the order of the links, however these are shared out.
  std::vector<Share> shares(links.size() < 50'000 ? 1 : std::min(context.threads(), 4U));
  const std::size_t block = links.size() / shares.size() + 1;
  context.parallel_for(links.size(), block, [&](std::size_t begin, std::size_t end) {
    shares[begin / block].count(links.subspan(begin, end - begin), network.points);
  });
  std::uint32_t total = 0;
  for (Index point = 0; point < network.points; ++point) {
    for (Share& share : shares) total += std::exchange(share.next[point], total);
    first_[point + 1] = total;
  }
  // Room for coordinates ten thousand times the longest length.
  const double longest = std::max(unit_, std::ranges::max_element(shares, {}, &Share::longest)->longest);
  const Fitting fitting{slack, 1e-11 * longest, 1 / unit_};
  context.parallel_for(links.size(), block, [&](std::size_t begin, std::size_t end) {
    shares[begin / block].file(links.subspan(begin, end - begin), fitting, ties_.get(), context);
  });
}

}  // namespace edmc
