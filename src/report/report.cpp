#include "edmc/report.hpp"

#include <algorithm>

#include "edmc/error.hpp"
#include "model/validate.hpp"
#include "report/page_data.hpp"

namespace edmc {
namespace {

constexpr std::string_view page =
#include "report_page.inc"
    ;
constexpr std::string_view data_marker = "{{DATA}}";

void require_same_problem(const Scene& scene) {
  const Problem& problem = scene.problem;
  validate(problem);
  if ((scene.points != nullptr && scene.points->size() != problem.labels.size()) ||
      std::ranges::any_of(scene.flagged, [&](std::size_t k) { return k >= problem.distances.size(); }) ||
      std::ranges::any_of(scene.undetermined, [&](Index point) { return point >= problem.labels.size(); })) {
    throw InputError("the result to report is not of this problem");
  }
}

void write_page(OutputFile& file, const Scene& scene) {
  const std::size_t marker = page.find(data_marker);
  file.write(page.substr(0, marker));
  file.write(page_data(scene));
  file.write(page.substr(marker + data_marker.size()));
}

void add_notes(Lines& lines, const std::vector<std::string>& notes) {
  for (const std::string& note : notes) lines.push_back("Note: " + note);
}

}  // namespace

void write_report(OutputFile& file, const Problem& problem, const SolveOptions& options, const Result& result) {
  Scene scene{.problem = problem, .kind = to_string(result.verdict())};
  if (result.nearest) scene.points = &result.nearest->points;
  if (const auto* yes = std::get_if<Yes>(&result.answer))
    scene.points = &yes->points, scene.undetermined = yes->undetermined;
  if (const auto* no = std::get_if<No>(&result.answer)) scene.flagged = no->conflict;
  require_same_problem(scene);
  scene.lines = summary(problem, options, result);
  add_notes(scene.lines, result.notes);
  write_page(file, scene);
}

void write_report(OutputFile& file, const Problem& problem, const FitResult& result) {
  Scene scene{.problem = problem,
              .kind = "fit",
              .points = &result.points,
              .flagged = result.outliers,
              .undetermined = result.undetermined};
  require_same_problem(scene);
  scene.lines = summary(problem, result);
  add_notes(scene.lines, result.notes);
  write_page(file, scene);
}

}  // namespace edmc
