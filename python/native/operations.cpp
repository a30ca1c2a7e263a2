#include "bindings.hpp"
#include "report/names.hpp"
#include "report/summary.hpp"

// Each operation takes its options as keywords, and returns the fields of its result as a dict.
namespace edmc::python {
namespace {

template <typename Value>
Value get(const nb::kwargs& options, const char* name) {
  return nb::cast<Value>(options[name]);
}

template <typename Value, std::size_t count>
Value choice(const nb::kwargs& options, const char* name, const Names<Value, count>& names) {
  return names.parse(nb::str(nb::handle(options[name])).c_str(), name);
}

std::optional<Number> tolerance_option(const nb::kwargs& options) {
  if (options["tolerance"].is_none()) return std::nullopt;
  try {
    return Number::parse(get<std::string>(options, "tolerance"));
  } catch (const InputError& error) {
    throw InputError(std::string("tolerance: ") + error.what());
  }
}

/// Opened before the work, so that a bad path costs no time.
std::optional<OutputFile> report_option(const nb::kwargs& options) {
  if (options["report"].is_none()) return std::nullopt;
  return OutputFile(bytes_text(get<nb::bytes>(options, "report")));
}

nb::tuple to_tuple(Bounds bounds) { return nb::make_tuple(bounds.lower, bounds.upper); }

void add_yes(nb::dict& fields, const Yes& yes) {
  fields["points"] = to_array(yes.points);
  fields["undetermined"] = yes.undetermined;
  fields["uniqueness"] = uniqueness_names.of(yes.uniqueness);
  if (!yes.shapes) return;
  nb::list found;
  for (const Points& shape : yes.shapes->found) found.append(to_array(shape));
  fields["shapes"] = nb::make_tuple(found, yes.shapes->complete, yes.shapes->continuous);
}

nb::dict run_solve(const Problem& problem, const Run& run, const nb::kwargs& given) {
  SolveOptions options{.dimension = get<int>(given, "d"),
                       .tolerance = tolerance_option(given),
                       .distinct = get<bool>(given, "distinct"),
                       .all = get<bool>(given, "all"),
                       .method = choice(given, "method", method_names),
                       .cover = get<CliqueCover>(given, "cover"),
                       .smt_solver = bytes_text(get<nb::bytes>(given, "smt_solver")),
                       .export_smt = get<bool>(given, "export_smt")};
  if (!given["compress"].is_none()) options.compress = choice(given, "compress", rule_names);
  auto report = report_option(given);
  const Result result = run([&](const RunOptions& running) {
    options.run = running;
    Result found = solve(problem, options);
    if (report) write_report(*report, problem, options, found);
    return found;
  });
  if (report) report->commit();

  nb::dict fields;
  fields["_lines"] = summary(problem, options, result);
  fields["verdict"] = to_string(result.verdict());
  fields["tolerance"] = result.tolerance;
  fields["method"] = result.method;
  fields["reason"] = result.reason;
  fields["advice"] = result.advice;
  fields["notes"] = result.notes;
  if (options.export_smt) fields["formula"] = result.formula;
  if (result.certificate) fields["certificate"] = *result.certificate;
  if (const auto& nearest = result.nearest)
    fields["nearest"] = nb::make_tuple(to_array(nearest->points), nearest->rms_error, nearest->largest_error);
  if (const auto* yes = std::get_if<Yes>(&result.answer)) add_yes(fields, *yes);
  if (const auto* no = std::get_if<No>(&result.answer)) fields["conflict"] = no->conflict;
  return fields;
}

nb::dict run_fit(const Problem& problem, const Run& run, const nb::kwargs& given) {
  FitOptions options{.dimension = get<int>(given, "d"),
                     .noise = choice(given, "noise", noise_names),
                     .robust = get<bool>(given, "robust"),
                     .standard_deviations = get<bool>(given, "standard_deviations")};
  auto report = report_option(given);
  const FitResult result = run([&](const RunOptions& running) {
    options.run = running;
    FitResult found = fit(problem, options);
    if (report) write_report(*report, problem, found);
    return found;
  });
  if (report) report->commit();

  nb::dict fields;
  fields["_lines"] = summary(problem, result);
  fields["points"] = to_array(result.points);
  fields["point_sd"] = result.point_sd.empty() ? nb::none() : to_array(result.point_sd);
  fields["residuals"] = to_array(result.residuals);
  fields["rms_residual"] = result.rms_residual;
  fields["cost"] = result.cost;
  fields["outliers"] = result.outliers;
  fields["undetermined"] = result.undetermined;
  fields["parts"] = result.parts;
  fields["part_of"] = to_array(result.part_of);
  fields["converged"] = result.converged;
  fields["notes"] = result.notes;
  return fields;
}

nb::dict run_dimension(const Problem& problem, const Run& run, const nb::kwargs& given) {
  DimensionOptions options{.tolerance = tolerance_option(given),
                           .distinct = get<bool>(given, "distinct"),
                           .smt_solver = bytes_text(get<nb::bytes>(given, "smt_solver"))};
  const DimensionResult result =
      run([&](const RunOptions& running) { return options.run = running, dimension(problem, options); });
  nb::dict fields;
  fields["_lines"] = summary(problem, options, result);
  fields["verdict"] = to_string(result.verdict);
  fields["realizable"] = result.realizable;
  if (result.dimension) fields["bounds"] = to_tuple(*result.dimension);
  fields["certified"] = result.certified;
  fields["tolerance"] = result.tolerance;
  fields["reason"] = result.reason;
  return fields;
}

nb::dict run_compress(const Problem& problem, const Run& run, const nb::kwargs& given) {
  CompressOptions options{.dimension = get<int>(given, "d"),
                          .rule = choice(given, "rule", rule_names),
                          .exact = get<bool>(given, "exact"),
                          .cover = get<CliqueCover>(given, "cover")};
  Compression result =
      run([&](const RunOptions& running) { return options.run = running, compress(problem, options); });
  nb::dict fields;
  fields["_lines"] = summary(problem, result);
  fields["verdict"] = compression_names.of(result.verdict);
  fields["kept"] = result.kept;
  fields["kernel"] = std::move(result.kernel);
  fields["rule"] = rule_names.of(result.rule);
  fields["parameter"] = result.parameter;
  fields["bound"] = result.bound;
  fields["conflict"] = result.conflict;
  fields["reason"] = result.reason;
  return fields;
}

nb::dict run_analyze(const Problem& problem, const Run& run, const nb::kwargs& given) {
  AnalyzeOptions options{.dimension = get<std::optional<int>>(given, "d")};
  const Analysis result =
      run([&](const RunOptions& running) { return options.run = running, analyze(problem, options); });
  nb::dict fields;
  fields["_lines"] = summary(result);
  fields["chordal"] = result.chordal;
  fields["parts"] = result.parts;
  fields["missing_per_row"] = result.missing_per_row;
  fields["fill_in"] = to_tuple(result.fill_in);
  fields["clique_cover"] = to_tuple(result.clique_cover);
  fields["vertex_cover"] = to_tuple(result.vertex_cover);
  fields["largest_block"] = to_tuple(result.largest_block);
  fields["guarantees"] = result.guarantees;
  return fields;
}

nb::dict run_verify(const Problem& problem, const Run& run, const Certificate& certificate) {
  const Verification result = run([&](const RunOptions& running) { return verify(problem, certificate, running); });
  nb::dict fields;
  fields["_lines"] = summary(result);
  fields["verdict"] = verification_names.of(result.verdict);
  fields["claim"] = result.claim;
  fields["reason"] = result.reason;
  return fields;
}

nb::dict run_generate(const Run& run, const nb::kwargs& given) {
  GenerateOptions options{.family = choice(given, "family", family_names),
                          .size = get<std::size_t>(given, "size"),
                          .dimension = get<std::optional<int>>(given, "d"),
                          .parameter = get<std::optional<std::size_t>>(given, "parameter"),
                          .realizable = choice(given, "answer", answer_names)};
  Generated result = run([&](const RunOptions& running) { return options.run = running, generate(options); });
  nb::dict fields;
  fields["problem"] = std::move(result.problem);
  fields["dimension"] = result.dimension;
  fields["description"] = result.description;
  fields["cover"] = result.cover;
  return fields;
}

}  // namespace

void bind_operations(nb::module_& module) {
  module.def("solve", run_solve);
  module.def("fit", run_fit);
  module.def("dimension", run_dimension);
  module.def("compress", run_compress);
  module.def("analyze", run_analyze);
  module.def("verify", run_verify);
  module.def("generate", run_generate);
}

}  // namespace edmc::python
