#include "fit/doubts.hpp"

#include <fmt/core.h>

#include "fit/response.hpp"
#include "model/text.hpp"

namespace edmc::fitting {
namespace {

std::string first_few(const std::vector<std::string>& items) {
  constexpr std::size_t most = 5;
  std::string text;
  for (std::size_t k = 0; k < std::min(items.size(), most); ++k) text += (k > 0 ? ", " : "") + items[k];
  return items.size() > most ? fmt::format("{} and {} more", text, items.size() - most) : text;
}

/// The readings of some springs as they were given, by falling score.
std::string worst_readings(const Fitted& fitted, std::vector<std::pair<double, std::size_t>> scored) {
  std::ranges::sort(scored, std::greater());
  std::vector<std::string> texts;
  for (const auto& [score, k] : scored)
    texts.push_back(distance_text(fitted.problem, fitted.readings.origins.spring[k]));
  return first_few(texts);
}

}  // namespace

void note_doubtful_blame(const Fitted& fitted, FitResult& result) {
  if (result.outliers.empty()) return;
  std::vector<std::size_t> degree(fitted.springs.points);
  for (const Spring& spring : fitted.springs.list) {
    for (const Index row : {spring.a, spring.b}) ++degree[fitted.readings.origins.point[row]];
  }
  for (const AnchoredPoint& anchor : fitted.readings.anchors) degree[anchor.point] = fitted.layout.dimension() + 1;
  std::vector<std::string> names;
  for (const std::size_t k : result.outliers) {
    for (const Index point : {fitted.problem.distances[k].a, fitted.problem.distances[k].b}) {
      if (degree[point] > fitted.layout.dimension()) continue;
      degree[point] = fitted.layout.dimension() + 1;
      names.push_back(printable(fitted.problem.labels[point]));
    }
  }
  if (names.empty()) return;
  result.notes.push_back(
      fmt::format("At {}, too few readings are left to tell which was wrong: it may be another than the one listed.",
                  first_few(names)));
}

void note_suspects(const Fitted& fitted, FitResult& result, Meter& meter) {
  const Springs& readings = fitted.readings.springs;
  const double stated = fitted.readings.stated_variance(), cost = result.cost * stated;
  // Rounding, or the given sd, may be all that there is to it.
  const double variance = std::max(fitted.noise.least_variance, fitted.problem.sd.empty() ? 0 : stated);
  const std::vector<double> leverage =
      prediction_variances(readings, Marks(readings.list.size()), fitted.layout, meter);
  std::vector<std::pair<double, std::size_t>> suspects;
  for (std::size_t k = 0; k < leverage.size(); ++k) {
    const double saving = energy_in(fitted.layout, readings.list[k]) * (1 + leverage[k]);
    if (leverage[k] < 1e4 && saving > std::max(0.8 * cost, 25 * variance)) suspects.emplace_back(saving, k);
  }
  if (suspects.empty()) return;
  result.notes.push_back(fmt::format(
      "Too few readings are to spare to tell a gross error from noise. Most of the misfit would go without {}{}.",
      suspects.size() > 1 ? "any one of " : "", worst_readings(fitted, suspects)));
}

void note_doubtful_anchors(const Fitted& fitted, FitResult& result) {
  const std::span<const Spring> list = fitted.readings.springs.list;
  const std::size_t first =
      std::ranges::lower_bound(list, fitted.readings.springs.moving, {}, &Spring::a) - list.begin();
  const double stated = fitted.readings.stated_variance(), cost = result.cost * stated;
  double cost_of_others = cost;
  for (const Spring& reading : list.subspan(first)) cost_of_others -= energy_in(fitted.layout, reading);
  const auto is_clash = [&](const Spring& reading, double energy) {
    if (energy <= 36 * fitted.noise.least_variance) return false;
    if (!fitted.problem.sd.empty()) return energy > 36 * stated;
    // A wrong anchor strains all readings, so the further off one is, the less it has to stand out from them.
    const double error = std::sqrt(energy / reading.weight);
    return error > reading.upper / 5 || (error > reading.upper / 20 && energy * first > 9 * cost_of_others) ||
           energy * list.size() > 36 * cost;
  };
  std::vector<std::pair<double, std::size_t>> clashes;
  for (std::size_t k = first; k < list.size(); ++k) {
    if (const double energy = energy_in(fitted.layout, list[k]); is_clash(list[k], energy))
      clashes.emplace_back(energy, k);
  }
  if (clashes.empty()) return;
  result.notes.push_back(fmt::format("The anchors contradict {} between them: {}. Check their coordinates.",
                                     counted(clashes.size(), "reading"), worst_readings(fitted, clashes)));
}

}  // namespace edmc::fitting
