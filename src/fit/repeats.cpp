#include "fit/repeats.hpp"

#include <atomic>
#include <map>
#include <utility>

#include "fit/statistics.hpp"

namespace edmc::fitting {
namespace {

bool has_repeats(const Springs& readings, const Context& context) {
  const std::span<const Spring> list = readings.list;
  std::atomic<bool> found = false;
  context.parallel_for(
      list.size(), std::max(list.size() / 8, 4 * parallel_block), [&](std::size_t begin, std::size_t end) {
        while (begin > 0 && list[begin - 1].a == list[begin].a) --begin;
        std::vector<Index> last_partner(readings.points, std::numeric_limits<Index>::max());
        const auto repeats = [&](const Spring& one) { return std::exchange(last_partner[one.b], one.a) == one.a; };
        if (std::any_of(list.begin() + begin, list.begin() + end, repeats)) found = true;
      });
  return found;
}

}  // namespace

std::optional<RepeatedReadings> RepeatedReadings::of(const Springs& readings, const Context& context) {
  if (!has_repeats(readings, context)) return std::nullopt;
  constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
  struct Seen {
    Index a = none;
    std::uint32_t count = 0, first_value = none;
  };
  std::vector<Seen> seen(readings.points);
  RepeatedReadings repeats;
  for (std::uint32_t k = 0; k < readings.list.size(); ++k) {
    const Spring& reading = readings.list[k];
    Seen& pair = seen[reading.b];
    if (pair.a != reading.a) pair = {reading.a}, ++repeats.pairs;
    if (++pair.count == 2) ++repeats.repeated_pairs;
    const bool is_value = reading.lower == reading.upper;
    if (is_value && pair.first_value == none) pair.first_value = k;
    repeats.first_.push_back(is_value ? pair.first_value : k);
  }
  return repeats;
}

Springs RepeatedReadings::merge(const Springs& readings, const Marks& left_out,
                                std::vector<std::uint32_t>* spring_of) const {
  constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
  Springs merged{readings.points, readings.moving};
  std::vector<std::uint32_t> position(first_.size(), none);
  for (std::size_t k = 0; k < first_.size(); ++k) {
    if (left_out[k]) continue;
    const Spring& reading = readings.list[k];
    if (position[first_[k]] == none) {
      position[first_[k]] = merged.list.size(), merged.list.push_back(reading);
      continue;
    }
    Spring& mean = merged.list[position[first_[k]]];
    mean.weight += reading.weight;
    mean.lower = mean.upper = mean.lower + (reading.lower - mean.lower) * reading.weight / mean.weight;
  }
  for (std::size_t k = 0; k < first_.size() && spring_of != nullptr; ++k) spring_of->push_back(position[first_[k]]);
  return merged;
}

Marks RepeatedReadings::strays(const Springs& readings, double least_variance) const {
  std::map<std::uint32_t, std::vector<std::uint32_t>> pairs_read_often;
  for (std::uint32_t k = 0; k < first_.size(); ++k) {
    if (first_[k] != k) pairs_read_often[first_[k]].push_back(k);
  }
  std::erase_if(pairs_read_often, [](const auto& pair) { return pair.second.size() < 2; });

  // Each reading's distance from the median of its pair, but for the one that is the median.
  std::vector<double> deviation(first_.size()), own_scale(first_.size()), all;
  for (auto& [first, members] : pairs_read_often) {
    members.push_back(first);
    std::ranges::stable_sort(members, {}, [&](std::uint32_t k) { return readings.list[k].lower; });
    const double median = readings.list[members[members.size() / 2]].lower;
    members.erase(members.begin() + members.size() / 2);
    const std::size_t begin = all.size();
    for (const std::uint32_t k : members) {
      all.push_back(deviation[k] = std::abs(readings.list[k].lower - median) * std::sqrt(readings.list[k].weight));
    }
    own_scale[first] = quantile({all.begin() + begin, all.end()}, 0.49);
  }
  Marks stray(first_.size());
  if (all.empty()) return stray;
  // A median estimates a spread as well as a mean square would from a third as many.
  const double freedom = std::max(0.37 * all.size(), 1.0);
  const double bound = std::sqrt(freedom * std::expm1(student_bound(false_alarm_chance / all.size(), freedom)));
  const double pooled = std::max(quantile(std::move(all), 0.5), std::sqrt(12 * least_variance));
  for (std::size_t k = 0; k < first_.size(); ++k) {
    stray[k] = deviation[k] > bound * sd_per_median * std::max(pooled, own_scale[first_[k]]);
  }
  return stray;
}

}  // namespace edmc::fitting
