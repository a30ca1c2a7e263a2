#include "model/validate.hpp"

#include <cmath>

#include "edmc/error.hpp"
#include "model/labels.hpp"
#include "model/limits.hpp"
#include "model/number_parts.hpp"
#include "model/parallel.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

void validate_sizes(const Problem& problem) {
  const std::size_t count = problem.distances.size();
  if (problem.labels.empty()) throw InputError("the problem is empty: it has no points");
  if (problem.labels.size() > limits::points) throw InputError("more than " + counted(limits::points, "point"));
  if (count > limits::distances) throw InputError("more than " + counted(limits::distances, "distance"));
  const auto require_one_each = [&](std::size_t size, const std::string& name) {
    if (size == 0 || size == count) return;
    throw InputError(name + " has " + counted(size, "value") + " for " + counted(count, "distance"));
  };
  require_one_each(problem.upper.size(), "upper");
  require_one_each(problem.sd.size(), "sd");
  if (!(problem.float_precision >= 0 && problem.float_precision < 1)) {
    throw InputError("float_precision has to be at least 0 and below 1");
  }
}

bool has_both_points(const Problem& problem, std::size_t k) {
  return std::max(problem.distances[k].a, problem.distances[k].b) < problem.labels.size();
}

/// What is wrong with the values of a distance; null if nothing is.
const char* fault_of(const Problem& problem, std::size_t k) {
  const Distance& distance = problem.distances[k];
  if (NumberParts::is_negative(distance.value)) return "a distance cannot be negative";
  if (distance.a == distance.b && !NumberParts::is_zero(distance.value)) return "a point is at distance 0 from itself";
  if (!problem.upper.empty() && problem.upper[k] < distance.value) return "the upper bound is below the lower one";
  if (!problem.sd.empty() && !(problem.sd[k] > 0 && std::isfinite(problem.sd[k]))) {
    return "its standard deviation has to be positive and finite";
  }
  return nullptr;
}

}  // namespace

void validate(const Problem& problem, const Context* threads) {
  validate_sizes(problem);
  if (const auto twice = LabelIndex(problem.labels).repeated()) {
    throw InputError("two points have the label \"" + printable(problem.labels[*twice]) + "\"");
  }
  const std::size_t first = parallel_find(threads, problem.distances.size(), [&](std::size_t k) {
    return !has_both_points(problem, k) || fault_of(problem, k) != nullptr;
  });
  if (first == problem.distances.size()) return;
  const Distance& distance = problem.distances[first];
  throw InputError(place_text(problem, first) + ": " +
                   (has_both_points(problem, first)
                        ? distance_text(problem, first) + ": " + fault_of(problem, first)
                        : "there is no point " + std::to_string(std::max(distance.a, distance.b))));
}

void validate_dimension(int dimension) {
  if (dimension >= 1 && dimension <= limits::dimension) return;
  throw InputError("the dimension has to be from 1 to " + std::to_string(limits::dimension) + ", not " +
                   std::to_string(dimension));
}

std::vector<AnchoredPoint> match_anchors(const Problem& problem, std::span<const Anchor> anchors, int dimension,
                                         std::vector<std::string>* notes) {
  if (anchors.empty()) return {};
  const LabelIndex index(problem.labels);
  std::vector<AnchoredPoint> matched;
  std::vector<bool> taken(problem.labels.size());
  std::size_t unused = 0;
  std::string unused_names;
  for (const Anchor& anchor : anchors) {
    const std::string name = "\"" + printable(anchor.label) + "\"";
    if (anchor.coordinates.size() != static_cast<std::size_t>(dimension)) {
      throw InputError("anchor " + name + " has " + counted(anchor.coordinates.size(), "coordinate") +
                       ", but the dimension is " + std::to_string(dimension));
    }
    if (const auto point = index.find(anchor.label)) {
      if (taken[*point]) throw InputError("anchor " + name + " is given twice");
      taken[*point] = true;
      matched.push_back({*point, &anchor});
    } else if (++unused <= 5) {
      unused_names += (unused > 1 ? ", " : "") + name;
    }
  }
  if (unused > 0 && notes != nullptr) {
    notes->push_back("No distance mentions " + counted(unused, "anchor") + ", left out: " + unused_names +
                     (unused > 5 ? ", ..." : "."));
  }
  return matched;
}

}  // namespace edmc
