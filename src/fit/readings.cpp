#include "fit/readings.hpp"

#include <charconv>

#include "fit/statistics.hpp"
#include "model/limits.hpp"
#include "model/number_parts.hpp"
#include "model/text.hpp"
#include "numeric/kernels.hpp"
#include "numeric/pose.hpp"

namespace edmc::fitting {
namespace {

/// No standard deviation counts as further than this factor from the usual one, which keeps all products in range.
constexpr double widest_ratio = 1e12;

double halfway(const Spring& spring) { return (spring.lower + spring.upper) / 2; }

double length_of(const Problem& problem, const Number& value) {
  return problem.squared ? std::sqrt(value.to_double()) : value.to_double();
}

/// How far a length is off when its value in the problem is off by `error`.
double error_in_length(const Problem& problem, double length, double error) {
  return problem.squared ? error / std::max(2 * length, std::sqrt(error)) : error;
}

double nearest_double(const Number& number) {
  const std::string text = number.to_string();
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? value : number.to_double();
}

/// Each spring has its standard deviation where its weight will be.
BulkVector<Spring> plain_springs(const Problem& problem, Noise noise, const Context& context) {
  BulkVector<Spring> list(problem.distances.size());
  context.parallel_for(list.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    if (list.size() > limits::quickly_sorted) context.check();
    for (std::size_t k = begin; k < end; ++k) {
      const Distance& distance = problem.distances[k];
      const double lower = length_of(problem, distance.value);
      Spring& spring = list[k];
      spring = {distance.a, distance.b, lower, problem.upper.empty() ? lower : length_of(problem, problem.upper[k])};
      if (!problem.sd.empty()) {
        spring.weight = error_in_length(problem, halfway(spring), problem.sd[k]);
      } else if (noise == Noise::relative) {
        spring.weight = halfway(spring);
      }
    }
  });
  return list;
}

/// Drops the distances of points from themselves, and returns where the others were; nothing if there are none.
std::vector<std::uint32_t> drop_loops(BulkVector<Spring>& list, const Context& context) {
  const auto is_loop = [](const Spring& spring) { return spring.a == spring.b; };
  std::vector<std::uint32_t> kept;
  if (parallel_find(&context, list.size(), [&](std::size_t k) { return is_loop(list[k]); }) == list.size()) return kept;
  for (std::uint32_t k = 0; k < list.size(); ++k) {
    if (!is_loop(list[k])) kept.push_back(k);
  }
  std::erase_if(list, is_loop);
  return kept;
}

/// The differences are taken exactly, so that coordinates as large as a map grid's lose nothing.
void place_anchors(Readings& readings) {
  for (std::size_t row = 0; row < readings.anchors.size(); ++row) {
    for (std::size_t k = 0; k < readings.layout.dimension(); ++k) {
      const Rational offset = to_rational(readings.anchors[row].anchor->coordinates[k]) -
                              to_rational(readings.anchors[0].anchor->coordinates[k]);
      readings.layout[readings.springs.moving + row][k] = offset.to_double();
    }
  }
}

struct Extremes {
  double longest = 0, least_sd = std::numeric_limits<double>::max();
  std::size_t without_sd = 0;
};

Extremes extremes_of(std::span<const Spring> list, const Context& context) {
  const auto part = [&](std::size_t begin, std::size_t end) {
    Extremes found;
    for (const Spring& spring : list.subspan(begin, end - begin)) {
      found.longest = std::max(found.longest, spring.lower);
      found.least_sd = std::min(found.least_sd, spring.weight > 0 ? spring.weight : found.least_sd);
      found.without_sd += spring.weight == 0;
    }
    return found;
  };
  return fold_blocks(&context, list.size(), part, [](const Extremes& one, const Extremes& other) {
    return Extremes{std::max(one.longest, other.longest), std::min(one.least_sd, other.least_sd),
                    one.without_sd + other.without_sd};
  });
}

void rescale(Readings& readings, const Context& context, std::vector<std::string>& notes) {
  const std::span<Spring> list = readings.springs.list;
  const Extremes extremes = extremes_of(list, context);
  const std::size_t without_sd = extremes.without_sd;
  const double longest = std::max(extremes.longest, largest_coordinate(readings.layout));
  const double least_sd = without_sd == list.size() ? 1 : extremes.least_sd;
  if (without_sd > 0) {
    notes.push_back("Under relative noise a length of 0 has no standard deviation: " + counted(without_sd, "reading") +
                    " got that of the shortest other length.");
  }
  const double usual = sampled_quantile(list.size(), 0.5, [&](std::size_t k) { return halfway(list[k]); });
  readings.unit = binary_unit(usual > longest / widest_ratio ? usual : longest);
  const double usual_sd = sampled_quantile(list.size(), 0.5, [&](std::size_t k) { return list[k].weight; });
  readings.unit_sd = binary_unit(std::max(usual_sd, least_sd));

  const double per_unit = 1 / readings.unit, farthest = std::max(longest * per_unit, 1.0) * widest_ratio;
  for (double& value : readings.layout.values()) value *= per_unit;
  context.parallel_for(list.size(), parallel_block, [&](std::size_t begin, std::size_t end) {
    for (Spring& spring : std::span(list).subspan(begin, end - begin)) {
      const double ratio =
          std::clamp(readings.unit_sd / std::max(spring.weight, least_sd), 1 / widest_ratio, widest_ratio);
      spring = {spring.a, spring.b, spring.lower * per_unit, std::min(spring.upper * per_unit, farthest),
                ratio * ratio};
    }
  });
}

}  // namespace

Readings read_springs(const Problem& problem, const FitOptions& options, const Context& context,
                      std::vector<std::string>& notes) {
  Readings readings;
  readings.anchors = match_anchors(problem, problem.anchors, options.dimension, &notes);
  std::vector<Index> fixed;
  for (const AnchoredPoint& anchor : readings.anchors) fixed.push_back(anchor.point);

  const auto points = static_cast<Index>(problem.labels.size());
  readings.springs = {points, 0, plain_springs(problem, options.noise, context)};
  const std::vector<std::uint32_t> kept = drop_loops(readings.springs.list, context);
  readings.origins = arrange(readings.springs, fixed, &context, readings.springs.list.size() > limits::quickly_sorted);
  if (!kept.empty()) {
    for (std::uint32_t& position : readings.origins.spring) position = kept[position];
  }
  // So many points span no more dimensions than this, and the others stay at zero.
  const std::size_t spanned = fixed.empty() ? std::max<Index>(points - 1, 1) : options.dimension;
  readings.layout = Points(points, std::min<std::size_t>(options.dimension, spanned));
  place_anchors(readings);
  rescale(readings, context, notes);
  return readings;
}

double rounding_variance(const Problem& problem, const Readings& readings) {
  const std::span<const Spring> list = readings.springs.list;
  const auto value = [&](std::size_t k) -> const Number& {
    return problem.distances[readings.origins.spring[k]].value;
  };
  const auto is_written_out = [](const Number& number) {
    return NumberParts::form(number) != NumberParts::Form::fraction && !NumberParts::is_zero(number);
  };
  // Trailing zeros are often left off, so a value is as fine as the finest, unless it has as many digits as any.
  const int finest = static_cast<int>(sampled_quantile(list.size(), 0, [&](std::size_t k) {
    return is_written_out(value(k)) ? NumberParts::last_place(value(k)) : 300;
  }));
  const int most_digits = static_cast<int>(sampled_quantile(list.size(), 1, [&](std::size_t k) {
    return is_written_out(value(k)) ? NumberParts::first_place(value(k)) - NumberParts::last_place(value(k)) + 1 : 0;
  }));
  return sampled_quantile(list.size(), 0.95, [&](std::size_t k) {
    double step = std::max(problem.float_precision, 1e-11) * value(k).to_double();
    if (problem.float_precision == 0 && is_written_out(value(k))) {
      step = std::max(step, std::pow(10.0, std::max(finest, NumberParts::first_place(value(k)) - most_digits + 1)));
    }
    const double error =
        step > 0 ? error_in_length(problem, list[k].lower * readings.unit, step) / readings.unit : 1e-11;
    return list[k].weight * error * error / 12;
  });
}

Points restore(const Readings& readings, const Points& layout) {
  Points points(layout.size(), layout.dimension());
  for (Index row = 0; row < layout.size(); ++row) {
    std::ranges::transform(layout[row], points[readings.origins.point[row]].begin(),
                           [&](double value) { return value * readings.unit; });
  }
  if (readings.anchors.empty()) {
    standard_pose(points);
    return points;
  }
  for (std::size_t k = 0; k < points.dimension(); ++k) {
    const double origin = nearest_double(readings.anchors[0].anchor->coordinates[k]);
    for (Index point = 0; point < points.size(); ++point) points[point][k] += origin;
    for (const auto [point, anchor] : readings.anchors) points[point][k] = nearest_double(anchor->coordinates[k]);
  }
  return points;
}

}  // namespace edmc::fitting
