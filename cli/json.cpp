#include "json.hpp"

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <span>

#include "report/names.hpp"

namespace edmc::cli {
namespace {

using Json = nlohmann::ordered_json;

std::string finish(Json object, const Problem& problem, std::size_t distances, double seconds) {
  object["points"] = problem.labels.size();
  object["distances"] = distances;
  object["seconds"] = std::round(seconds * 1e6) / 1e6;
  // In ASCII, so that no label carries a control character to a terminal.
  return object.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

Json labels(const Problem& problem, std::span<const Index> points) {
  Json list = Json::array();
  for (const Index point : points) list.push_back(problem.labels[point]);
  return list;
}

Json pairs(const Problem& problem, std::span<const std::size_t> positions) {
  Json list = Json::array();
  for (const std::size_t k : positions) {
    list.push_back(labels(problem, std::array{problem.distances[k].a, problem.distances[k].b}));
  }
  return list;
}

Json bounds(Bounds value) { return {{"lower", value.lower}, {"upper", value.upper}}; }

/// A theorem's bound can be too large for 64 bits, and is then rounded.
Json large_number(const std::string& digits) { return digits.empty() ? Json() : Json::parse(digits); }

void add_yes(Json& object, const Problem& problem, const Yes& yes) {
  object["undetermined"] = labels(problem, yes.undetermined);
  object["uniqueness"] = uniqueness_names.of(yes.uniqueness);
  if (!yes.shapes) return;
  object["shapes"] = {{"count", yes.shapes->continuous ? Json() : Json(yes.shapes->found.size())},
                      {"complete", yes.shapes->complete}};
}

}  // namespace

std::string to_json(const Problem& problem, const Result& result, double seconds) {
  Json object{{"verdict", to_string(result.verdict())},
              {"dimension", result.dimension},
              {"tolerance", result.tolerance},
              {"certified", result.certificate.has_value()},
              {"method", result.method},
              {"reason", result.reason},
              {"undetermined", Json::array()}};
  if (const auto* yes = std::get_if<Yes>(&result.answer)) add_yes(object, problem, *yes);
  if (const auto* no = std::get_if<No>(&result.answer)) object["conflict"] = pairs(problem, no->conflict);
  if (result.nearest) {
    object["nearest"] = {{"rms_error", result.nearest->rms_error}, {"largest_error", result.nearest->largest_error}};
  }
  object["advice"] = result.advice;
  return finish(std::move(object), problem, result.distances, seconds);
}

std::string to_json(const Problem& problem, const Verification& result, double seconds) {
  return finish(
      {{"verdict", verification_names.of(result.verdict)}, {"claim", result.claim}, {"reason", result.reason}}, problem,
      result.distances, seconds);
}

std::string to_json(const Problem& problem, const FitResult& result, double seconds) {
  return finish({{"dimension", result.points.dimension()},
                 {"converged", result.converged},
                 {"rms_residual", result.rms_residual},
                 {"cost", result.cost},
                 {"outliers", pairs(problem, result.outliers)},
                 {"parts", result.parts},
                 {"undetermined", labels(problem, result.undetermined)}},
                problem, result.distances, seconds);
}

std::string to_json(const Problem& problem, const DimensionResult& result, double seconds) {
  return finish({{"dimension", result.dimension ? bounds(*result.dimension) : Json()},
                 {"verdict", to_string(result.verdict)},
                 {"realizable", result.realizable},
                 {"tolerance", result.tolerance},
                 {"certified", result.certified},
                 {"reason", result.reason}},
                problem, result.distances, seconds);
}

std::string to_json(const Problem& problem, const Compression& result, double seconds) {
  Json object{{"verdict", compression_names.of(result.verdict)},
              {"kept", labels(problem, result.kept)},
              {"rule", rule_names.of(result.rule)},
              {"parameter", result.parameter},
              {"bound", large_number(result.bound)},
              {"reason", result.reason}};
  if (result.verdict == Compression::Verdict::no) object["conflict"] = pairs(problem, result.conflict);
  return finish(std::move(object), problem, result.distances, seconds);
}

std::string to_json(const Problem& problem, const Analysis& result, double seconds) {
  return finish({{"chordal", result.chordal},
                 {"parts", result.parts},
                 {"missing_per_row", result.missing_per_row},
                 {"fill_in", bounds(result.fill_in)},
                 {"clique_cover", bounds(result.clique_cover)},
                 {"largest_block", bounds(result.largest_block)},
                 {"vertex_cover", bounds(result.vertex_cover)},
                 {"guarantees", result.guarantees}},
                problem, result.distances, seconds);
}

std::string to_json(const Problem& problem, const Generated& result, double seconds) {
  return finish({{"dimension", result.dimension}, {"squared", problem.squared}, {"description", result.description}},
                problem, problem.distances.size(), seconds);
}

std::string to_json(const Problem& problem, const NoResult& result, double seconds) {
  return finish({{"verdict", "unknown"}, {"reason", result.reason}}, problem, result.distances, seconds);
}

}  // namespace edmc::cli
