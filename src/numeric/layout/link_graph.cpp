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

/// How far beyond the last tie a prefetch may point.
constexpr std::size_t spare_ties = 8;

/// The array is read and written all over, which is much faster in huge pages.
Tie* allocate_ties(std::size_t count) {
  constexpr std::size_t huge_page = std::size_t{1} << 21;
  const std::size_t alignment = count * sizeof(Tie) > 2 * huge_page ? huge_page : alignof(std::max_align_t);
  const std::size_t bytes = ((count + spare_ties) * sizeof(Tie) / alignment + 1) * alignment;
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

/// Sorts the ties by their point in two passes: into bins of points, and then within each bin, which fits the cache.
/// One pass would miss it on every write. The ties of a point keep the order of the links, however these are shared
/// out.
class Sorter {
 public:
  Sorter(const Network& network, const Context& context) : links_(network.links), context_(context) {
    const double ties_per_point = 2.0 * static_cast<double>(links_.size()) / network.points;
    while (shift_ < 16 && (std::ldexp(ties_per_point, shift_) < 12'000 || network.points >> shift_ > 1024)) ++shift_;
    bins_ = (network.points >> shift_) + 1;
    share_ = links_.size() < 50'000 ? links_.size() : links_.size() / context.threads() + 1;
    next_.resize((links_.size() + share_ - 1) / share_, std::vector<std::uint32_t>(bins_));
    count();
  }

  [[nodiscard]] double longest() const { return std::ranges::max(longest_); }

  void sort(Fitting fitting, Tie* ties, std::span<std::uint32_t> first) {
    const auto within = std::make_unique_for_overwrite<std::uint16_t[]>(2 * links_.size());
    context_.parallel_for(links_.size(), share_, [&](std::size_t begin, std::size_t end) {
      file(links_.subspan(begin, end - begin), fitting, next_[begin / share_].data(), ties, within.get());
    });
    context_.parallel_for(bins_, 16, [&](std::size_t begin, std::size_t end) {
      context_.check();
      std::vector<Tie> spare;
      for (std::size_t bin = begin; bin < end; ++bin) sort_bin(bin, ties, within.get(), first, spare);
    });
  }

 private:
  void count() {
    longest_.resize(next_.size());
    context_.parallel_for(links_.size(), share_, [&](std::size_t begin, std::size_t end) {
      std::uint32_t* const sizes = next_[begin / share_].data();
      double most = 0;
      for (const int shift = shift_; const Link& link : links_.subspan(begin, end - begin)) {
        ++sizes[link.a >> shift], ++sizes[link.b >> shift], most = std::max(most, link.lower);
      }
      longest_[begin / share_] = most;
    });
    std::uint32_t total = 0;
    for (std::size_t bin = 0; bin < bins_; ++bin) {
      for (std::vector<std::uint32_t>& next : next_) total += std::exchange(next[bin], total);
    }
  }

  void file(std::span<const Link> links, Fitting fitting, std::uint32_t* next, Tie* ties, std::uint16_t* within) const {
    const auto put = [=, shift = shift_](Index point, Tie tie) {
      const std::size_t place = next[point >> shift]++;
      __builtin_prefetch(ties + place + spare_ties, 1);
      ties[place] = tie, within[place] = static_cast<std::uint16_t>(point & ((1U << shift) - 1));
    };
    for (std::size_t k = 0; k < links.size(); ++k) {
      if (k % (1 << 18) == 0) context_.check();
      const Tie tie = fitting(links[k]);
      put(links[k].a, tie), put(links[k].b, {links[k].a, tie.width, tie.lower});
    }
  }

  /// `first` has an entry for each point, and one beyond.
  void sort_bin(std::size_t bin, Tie* ties, const std::uint16_t* within, std::span<std::uint32_t> first,
                std::vector<Tie>& spare) const {
    const std::uint32_t begin = bin == 0 ? 0 : next_.back()[bin - 1], end = next_.back()[bin];
    const std::span<std::uint32_t> ends = first.subspan((bin << shift_) + 1);
    for (std::uint32_t k = begin; k < end; ++k) ++ends[within[k]];
    std::uint32_t total = begin;
    for (std::uint32_t& next : ends.first(std::min(ends.size(), std::size_t{1} << shift_)))
      total += std::exchange(next, total);
    spare.assign(ties + begin, ties + end);
    for (std::uint32_t k = begin; k < end; ++k) ties[ends[within[k]]++] = spare[k - begin];
  }

  std::span<const Link> links_;
  const Context& context_;
  int shift_ = 0;
  std::size_t bins_ = 0, share_ = 0;
  /// For each thread's share of the links: where its next tie goes in each bin, and its longest length.
  std::vector<std::vector<std::uint32_t>> next_;
  std::vector<double> longest_;
};

}  // namespace

LinkGraph::LinkGraph(const Network& network, double slack, const Context& context)
    : first_(std::size_t{network.points} + 1), ties_(allocate_ties(2 * network.links.size())) {
  const double length = typical(network.links, [](const Link& link) { return link.lower; });
  unit_ = binary_unit(length > 0 ? length : typical(network.links, [](const Link& link) { return link.upper; }));
  typical_width_ =
      typical(network.links, [&](const Link& link) { return link.upper - link.lower + 2 * slack; }) / unit_;
  if (network.links.empty()) return;

  Sorter sorter(network, context);
  // Room for coordinates ten thousand times the longest length.
  sorter.sort({slack, 1e-11 * std::max(unit_, sorter.longest()), 1 / unit_}, ties_.get(), first_);
}

}  // namespace edmc
