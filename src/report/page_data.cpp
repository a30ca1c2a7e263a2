#include "report/page_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "io/json_text.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

/// Past this many, the page gets an even sample of the distances to draw. Its charts count them all.
constexpr std::size_t most_drawn = 400'000;
constexpr std::size_t histogram_bins = 41, worst_rows = 20, pattern_cells = 250, shown_axes = 3;

std::string text_json(std::string_view text) {
  std::string json, safe;
  io::append_json_string(json, text);
  for (const char c : json) c == '<' ? safe.append("\\u003c") : safe.append(1, c);
  return safe;
}

std::string texts_json(std::span<const std::string> texts) {
  std::string json = "[";
  for (const std::string& text : texts) json.append(json.size() > 1 ? "," : "").append(text_json(text));
  return json + ']';
}

/// Base 64 of the bytes, which the page views as a typed array.
template <typename Value>
std::string array_json(std::span<const Value> values) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string json = "\"";
  unsigned pending = 0, bits = 0;
  for (const std::byte byte : std::as_bytes(values)) {
    pending = pending << 8 | std::to_integer<unsigned>(byte);
    for (bits += 8; bits >= 6; bits -= 6) json += alphabet[pending >> (bits - 6) & 63];
  }
  if (bits > 0) json += alphabet[pending << (6 - bits) & 63];
  return json + '"';
}

std::string coordinates_json(const Points& points) {
  std::vector<double> values(points.size() * shown_axes);
  for (std::size_t point = 0; point < points.size(); ++point) {
    std::copy_n(points[point].begin(), std::min(points.dimension(), shown_axes), &values[point * shown_axes]);
  }
  return array_json<double>(values);
}

std::string ends_json(const Problem& problem, std::span<const std::size_t> positions) {
  std::vector<Index> ends;
  for (const std::size_t k : positions) ends.insert(ends.end(), {problem.distances[k].a, problem.distances[k].b});
  return array_json<Index>(ends);
}

std::vector<std::size_t> even_sample(std::size_t count) {
  std::vector<std::size_t> sample(std::min(count, most_drawn));
  for (std::size_t k = 0; k < sample.size(); ++k) sample[k] = k * count / sample.size();
  return sample;
}

/// The number of given entries in each block of the matrix, with the points in input order.
std::string pattern_json(const Problem& problem) {
  const std::size_t points = problem.labels.size();
  const std::size_t block = std::max<std::size_t>((points + pattern_cells - 1) / pattern_cells, 1);
  const std::size_t side = (points + block - 1) / block;
  std::vector<std::uint32_t> counts(side * side);
  for (const Distance& distance : problem.distances) {
    ++counts[distance.a / block * side + distance.b / block], ++counts[distance.b / block * side + distance.a / block];
  }
  return fmt::format(R"({{"block":{},"side":{},"counts":{}}})", block, side, array_json<std::uint32_t>(counts));
}

/// How far the layout is from each value, or from its nearer bound, in the units of the input.
class Residuals {
 public:
  Residuals(const Scene& scene, const Points& points)
      : problem_(scene.problem), points_(points), is_flagged_(problem_.distances.size()) {
    for (const std::size_t k : scene.flagged) is_flagged_[k] = true;
    for (std::size_t k = 0; k < problem_.distances.size(); ++k) {
      const double value = fitted(k), lower = problem_.distances[k].value.to_double();
      const double upper = problem_.upper.empty() ? lower : problem_.upper[k].to_double();
      const double residual = value - std::min(std::max(value, lower), upper);
      values_.push_back(std::isfinite(residual) ? residual : 0);
    }
  }

  /// Centred on zero. Gross errors fall into the end bins, so that they do not squeeze the rest into one.
  [[nodiscard]] std::string histogram_json() const {
    double reach = 0, flagged_reach = 0;
    for (std::size_t k = 0; k < values_.size(); ++k) {
      double& largest = is_flagged_[k] ? flagged_reach : reach;
      largest = std::max(largest, std::abs(values_[k]));
    }
    if (reach == 0) reach = flagged_reach;
    std::vector<std::size_t> plain(histogram_bins), flagged(histogram_bins);
    for (std::size_t k = 0; k < values_.size(); ++k) {
      const double across = reach > 0 ? (values_[k] / reach + 1) / 2 : 0.5;
      const double bin = std::clamp(across * histogram_bins, 0.0, histogram_bins - 1.0);
      ++(is_flagged_[k] ? flagged : plain)[static_cast<std::size_t>(bin)];
    }
    return fmt::format(R"({{"reach":{},"plain":[{}],"flagged":[{}]}})", reach, fmt::join(plain, ","),
                       fmt::join(flagged, ","));
  }

  [[nodiscard]] std::string worst_json() const {
    std::vector<std::size_t> order(values_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto last = order.begin() + static_cast<std::ptrdiff_t>(std::min(order.size(), worst_rows));
    std::ranges::partial_sort(order, last, {}, [&](std::size_t k) { return std::pair(-std::abs(values_[k]), k); });
    std::vector<std::string> rows;
    std::for_each(order.begin(), last, [&](std::size_t k) { rows.push_back(row_json(k)); });
    return fmt::format("[{}]", fmt::join(rows, ","));
  }

 private:
  [[nodiscard]] double fitted(std::size_t k) const {
    const double length = points_.distance(problem_.distances[k].a, problem_.distances[k].b);
    return problem_.squared ? length * length : length;
  }

  [[nodiscard]] std::string row_json(std::size_t k) const {
    const Distance& distance = problem_.distances[k];
    std::string given = printable(distance.value.to_string(), 24);
    if (!problem_.upper.empty()) given += " to " + printable(problem_.upper[k].to_string(), 24);
    return fmt::format(R"({{"a":{},"b":{},"given":{},"fitted":"{:.9g}","residual":"{:+.4g}","flagged":{}}})",
                       distance.a, distance.b, text_json(given), fitted(k), values_[k],
                       is_flagged_[k] ? "true" : "false");
  }

  const Problem& problem_;
  const Points& points_;
  std::vector<bool> is_flagged_;
  std::vector<double> values_;
};

}  // namespace

std::string page_data(const Scene& scene) {
  const Problem& problem = scene.problem;
  const std::string_view file_name = std::string_view(problem.source).substr(problem.source.rfind('/') + 1);
  std::string json = fmt::format(R"({{"kind":"{}","source":{},"squared":{},"distances":{},"lines":{},"labels":{})",
                                 scene.kind, text_json(file_name), problem.squared, problem.distances.size(),
                                 texts_json(scene.lines), texts_json(problem.labels));
  json += fmt::format(R"(,"edges":{},"flagged":{},"undetermined":{},"pattern":{})",
                      ends_json(problem, even_sample(problem.distances.size())), ends_json(problem, scene.flagged),
                      array_json(scene.undetermined), pattern_json(problem));
  if (scene.points != nullptr) {
    const Residuals residuals(scene, *scene.points);
    json += fmt::format(R"(,"dimension":{},"coordinates":{},"histogram":{},"worst":{})", scene.points->dimension(),
                        coordinates_json(*scene.points), residuals.histogram_json(), residuals.worst_json());
  }
  return json + '}';
}

}  // namespace edmc
