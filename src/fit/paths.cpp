#include "fit/paths.hpp"

#include <array>

#include "fit/piece.hpp"
#include "fit/statistics.hpp"

namespace edmc::fitting {
namespace {

constexpr std::size_t ring_size = 256;

}  // namespace

Paths::Paths(const Springs& springs, const Context& context)
    : context_(context),
      steps_({springs.points, springs.list.size(), 2 * springs.list.size(), &context, true},
             [list = springs.list.data()](std::size_t k, const auto& file) {
               const auto length = static_cast<float>(middle(list[k]));
               file(list[k].a, Step{list[k].b, length}), file(list[k].b, Step{list[k].a, length});
             }) {
  const double longest =
      parallel_max(&context, springs.list.size(), 0.0, [&](std::size_t k) { return middle(springs.list[k]); });
  const double typical =
      sampled_quantile(springs.list.size(), 0.5, [&](std::size_t k) { return middle(springs.list[k]); });
  bucket_width_ = static_cast<float>(std::max({typical / 8, longest / (ring_size - 4), 1e-20}));
}

// Dijkstra's method with a ring of buckets for a heap. Within a bucket the order is by arrival, and a point whose
// distance then falls is visited again, so the result is exact.
std::vector<float> Paths::from(Index source) const {
  std::vector<float> distance(steps_.size(), std::numeric_limits<float>::max());
  float* const best = distance.data();
  std::array<std::vector<Step>, ring_size> ring;
  distance[source] = 0, ring[0].push_back({source, 0});
  std::size_t waiting = 1, visits = 0;
  const float buckets_per_length = 1 / bucket_width_;
  for (std::size_t turn = 0; waiting > 0; ++turn) {
    std::vector<Step>& bucket = ring[turn % ring_size];
    for (std::size_t next = 0; next < bucket.size(); ++next, --waiting) {
      const auto [point, so_far] = bucket[next];
      if (so_far > distance[point]) continue;
      if (++visits % 1024 == 0) context_.check();
      if (next + 2 < bucket.size()) steps_.prefetch(bucket[next + 2].to, 4);
      for (const Step step : steps_[point]) {
        const float through = so_far + step.length;
        if (through >= best[step.to]) continue;
        best[step.to] = through, ++waiting;
        ring[static_cast<std::int64_t>(through * buckets_per_length) % ring_size].push_back({step.to, through});
      }
    }
    bucket.clear();
  }
  return distance;
}

}  // namespace edmc::fitting
