// Notes on what is valid as read, but may not be what was meant.
#include <fmt/core.h>

#include <unordered_map>

#include "io/formats.hpp"
#include "io/strings.hpp"
#include "model/number_parts.hpp"
#include "model/parallel.hpp"

namespace edmc::io {
namespace {

/// Whether two points at distance 0 are clearly not in one place, since a third is nearer to one of them.
bool lie_apart(const Problem& problem, Index a, Index b) {
  std::unordered_map<Index, double> from_a;
  for (const Distance& distance : problem.distances) {
    if (distance.a == a || distance.b == a) from_a[distance.a ^ distance.b ^ a] = distance.value.to_double();
  }
  return std::ranges::any_of(problem.distances, [&](const Distance& distance) {
    const auto other = distance.a == b || distance.b == b ? from_a.find(distance.a ^ distance.b ^ b) : from_a.end();
    return other != from_a.end() && std::abs(other->second - distance.value.to_double()) > 0.05 * other->second;
  });
}

void note_zeros(Reading& reading) {
  const Problem& problem = reading.input.problem;
  if (!problem.upper.empty()) return;
  const auto is_zero = [&](std::size_t k) { return NumberParts::is_zero(problem.distances[k].value); };
  if (parallel_find(&reading.context, problem.distances.size(), is_zero) == problem.distances.size()) return;
  constexpr std::size_t tried = 3;
  std::vector<const Distance*> first;
  std::size_t zeros = 0;
  for (const Distance& distance : problem.distances) {
    if (NumberParts::is_zero(distance.value) && ++zeros <= tried) first.push_back(&distance);
  }
  if (zeros == problem.distances.size()) return;
  const bool are_many = zeros >= 3 && 4 * zeros >= problem.distances.size();
  if (!are_many &&
      std::ranges::none_of(first, [&](const Distance* zero) { return lie_apart(problem, zero->a, zero->b); }))
    return;
  reading.note(
      fmt::format("Zero is read as a length in {} of {}, such as {}; if zeros stand for gaps, use --missing 0.", zeros,
                  counted(problem.distances.size(), "distance"), pair_text(problem, first[0]->a, first[0]->b)));
}

/// The label without what a typist or a program may vary: case, spaces of any width, full-width letters, and a final
/// stop or ".0".
std::string skeleton(std::string_view label) {
  std::string out;
  if (label.ends_with(".0") && is_digits(label.substr(0, label.size() - 2))) label.remove_suffix(1);
  if (label.size() > 1 && label.ends_with('.')) label.remove_suffix(1);
  for (std::size_t k = 0; k < label.size(); ++k) {
    const std::string_view rest = label.substr(k);
    if (rest.starts_with("\u00A0")) {
      ++k;
    } else if (is_one_of(rest.substr(0, 3), "\u2009 \u200B \u202F \u2060 \uFEFF")) {
      k += 2;
    } else if (rest.size() >= 3 && (rest.starts_with("\xEF\xBC") || rest.starts_with("\xEF\xBD"))) {
      out += to_lower(static_cast<char>((rest[1] & 1) * 64 + (rest[2] & 63) + 32)), k += 2;
    } else if (!is_space(rest[0])) {
      out += to_lower(rest[0]);
    }
  }
  return out;
}

/// Only files of a size that people type are searched.
void note_similar_labels(Reading& reading) {
  const std::vector<std::string>& labels = reading.input.problem.labels;
  if (labels.size() > 2000) return;
  std::unordered_map<std::string, const std::string*> seen;
  for (const std::string& label : labels) {
    const auto [entry, is_new] = seen.emplace(skeleton(label), &label);
    if (!is_new)
      return reading.note(
          fmt::format("{} and {} are read as different points.", in_quotes(*entry->second), in_quotes(label)));
  }
}

}  // namespace

void add_remarks(Reading& reading) {
  if (reading.met_windows_1252())
    reading.note(
        "Some labels are not UTF-8, and are read as Windows-1252; if they look wrong, save the file as UTF-8.");
  note_zeros(reading);
  note_similar_labels(reading);
}

}  // namespace edmc::io
