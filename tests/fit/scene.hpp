#pragma once

#include <algorithm>
#include <map>
#include <numeric>
#include <sstream>
#include <string>

#include "edmc/fit.hpp"
#include "numeric/planted_network.hpp"
#include "numeric/pose.hpp"
#include "numeric/refine.hpp"

namespace edmc::planted {

/// From "a b 3; b c 4". A third word is an upper bound, or with `third_is_sd`, a standard deviation.
inline Problem typed(const std::string& text, bool third_is_sd = false) {
  Problem problem;
  std::map<std::string, Index> numbers;
  const auto point = [&](const std::string& label) {
    if (numbers.emplace(label, numbers.size()).second) problem.labels.push_back(label);
    return numbers[label];
  };
  std::istringstream entries(text);
  for (std::string entry; std::getline(entries, entry, ';');) {
    std::string a, b, value, third;
    std::istringstream(entry) >> a >> b >> value >> third;
    problem.distances.push_back({point(a), point(b), Number::parse(value)});
    if (third.empty()) continue;
    third_is_sd ? problem.sd.push_back(std::stod(third)) : problem.upper.push_back(Number::parse(third));
  }
  return problem;
}

inline bool has_note(const FitResult& result, const std::string& words) {
  return std::ranges::any_of(result.notes, [&](const std::string& note) { return note.find(words) != note.npos; });
}

/// True points, and noisy readings of the distances between the near ones.
struct Scene {
  Scene(Points points, double range) : truth(std::move(points)), network(network_within(truth, range)) {}

  /// Fresh readings, with errors of standard deviation `sd`, or under relative noise that share of each length.
  void measure(double sd, Noise noise, Random& random) {
    network.weights.clear();
    for (Link& link : network.links) {
      const double length = truth.distance(link.a, link.b);
      link.lower = link.upper = std::abs(length + sd * (noise == Noise::relative ? length : 1) * random.normal());
      network.weights.push_back(noise == Noise::relative ? 1 / (link.lower * link.lower) : 1);
    }
  }

  [[nodiscard]] Problem problem() const {
    Problem problem;
    for (Index point = 0; point < truth.size(); ++point) problem.labels.push_back(std::to_string(point));
    for (const Link& link : network.links)
      problem.distances.push_back({link.a, link.b, Number::from_double(link.lower)});
    for (const Index point : network.anchors) {
      problem.anchors.push_back({problem.labels[point]});
      for (const double value : truth[point]) problem.anchors.back().coordinates.push_back(Number::from_double(value));
    }
    return problem;
  }

  /// The cost of a fit that may start at the truth.
  [[nodiscard]] double reference_cost() const {
    Points layout = truth;
    return refine(network, layout, {.relative_gain = 1e-6}, Context()).cost;
  }

  /// Moves a layout onto the truth, unless anchors have put it there.
  void bring_to_truth(Points& layout) const {
    std::vector<Index> all(truth.size());
    std::iota(all.begin(), all.end(), Index{0});
    if (network.anchors.empty()) align(layout, all, truth);
  }

  Points truth;
  Network network;
};

/// Uniform on the part of the unit square that `inside` accepts.
inline Points points_within(std::size_t count, bool (*inside)(double, double), Random& random) {
  Points points(count, 2);
  for (std::size_t k = 0; k < count; k += inside(points[k][0], points[k][1])) {
    for (double& value : points[k]) value = random.uniform();
  }
  return points;
}

}  // namespace edmc::planted
