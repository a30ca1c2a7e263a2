#include "commands.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "edmc/edmc.hpp"
#include "io/write_points.hpp"
#include "job.hpp"

namespace edmc::cli {
namespace {

Status status_of(Verdict verdict) {
  return verdict == Verdict::yes ? Status::success : verdict == Verdict::no ? Status::no : Status::unknown;
}

std::optional<int> given_dimension(const Arguments& arguments) {
  return arguments.dimension > 0 ? std::optional(arguments.dimension) : std::nullopt;
}

CliqueCover given_cover(const Job& job, const Arguments& arguments, const Problem& problem) {
  return arguments.inputs.cover ? read_cover(arguments.inputs.cover.path, problem, job.run_options()) : CliqueCover();
}

void write_layout(Job& job, const OutputPaths& paths, const Problem& problem, const Yes& yes) {
  job.write(paths.points, [&](OutputFile& file) {
    if (!yes.shapes) return write_points(file, problem, yes.points);
    write_shapes(file, problem, yes.shapes->found.empty() ? std::span(&yes.points, 1) : std::span(yes.shapes->found));
  });
  job.write(paths.matrix,
            [&](OutputFile& file) { write_matrix(file, problem, yes.points, {}, job.writing_options()); });
}

Status run_solve(Job& job, const Arguments& arguments) {
  const OutputPaths& paths = arguments.outputs;
  const Problem& problem = job.read();
  SolveOptions options = arguments.solve;
  options.dimension = arguments.dimension;
  options.cover = given_cover(job, arguments, problem);
  options.export_smt = static_cast<bool>(paths.formula);
  options.run = job.run_options();
  const Result result = solve(problem, options);
  print_notes(result.notes);

  if (const auto* yes = std::get_if<Yes>(&result.answer)) write_layout(job, paths, problem, *yes);
  if (result.certificate)
    job.write(paths.certificate, [&](OutputFile& file) { file.write(result.certificate->to_json()); });
  if (!result.formula.empty()) job.write(paths.formula, [&](OutputFile& file) { file.write(result.formula); });
  job.write(paths.report, [&](OutputFile& file) { write_report(file, problem, options, result); });
  job.finish(result, summary(problem, options, result));
  return status_of(result.verdict());
}

/// A certificate that cannot be opened is bad usage. One that can, and makes no sense, is rejected.
void require_readable(const std::string& path) {
  if (path == "-") return;
  std::error_code ignored;
  const int cause = access(path.c_str(), R_OK) != 0 ? errno : std::filesystem::is_directory(path, ignored) ? EISDIR : 0;
  if (cause != 0) throw InputError(fmt::format("cannot read {}: {}", path, std::strerror(cause)));
}

Status run_verify(Job& job, const Arguments& arguments) {
  require_readable(arguments.inputs.certificate.path);
  Verification result;
  std::optional<Certificate> certificate;
  try {
    certificate = read_certificate(arguments.inputs.certificate.path, job.run_options());
  } catch (const InputError& error) {
    result.reason = error.what();
  }
  const Problem& problem = job.read(certificate && certificate->squared());
  result.distances = problem.distances.size();
  if (certificate) result = verify(problem, *certificate, job.run_options());
  job.finish(result, summary(result));
  if (result.verdict == Verification::Verdict::unknown) return Status::unknown;
  return result.verdict == Verification::Verdict::accepted ? Status::success : Status::no;
}

Status run_fit(Job& job, const Arguments& arguments) {
  const OutputPaths& paths = arguments.outputs;
  const Problem& problem = job.read();
  FitOptions options = arguments.fit;
  options.dimension = arguments.dimension;
  options.standard_deviations = paths.points && holds_standard_deviations(paths.points.path);
  options.run = job.run_options();
  const FitResult result = fit(problem, options);
  const bool was_cut_short = !result.converged && job.is_stopped();
  print_notes(result.notes);

  job.write(paths.points, [&](OutputFile& file) { write_points(file, problem, result.points, result.point_sd); });
  job.write(paths.matrix, [&](OutputFile& file) {
    write_matrix(file, problem, result.points, result.part_of, job.writing_options());
  });
  job.write(paths.residuals, [&](OutputFile& file) { write_residuals(file, problem, result); });
  job.write(paths.report, [&](OutputFile& file) { write_report(file, problem, result); });
  job.finish(result, summary(problem, result));
  return was_cut_short ? Status::unknown : Status::success;
}

Status run_dimension(Job& job, const Arguments& arguments) {
  const Problem& problem = job.read();
  const DimensionOptions options{.tolerance = arguments.solve.tolerance,
                                 .distinct = arguments.solve.distinct,
                                 .smt_solver = arguments.solve.smt_solver,
                                 .run = job.run_options()};
  const DimensionResult result = dimension(problem, options);
  job.finish(result, summary(problem, options, result));
  return status_of(result.verdict);
}

Status run_compress(Job& job, const Arguments& arguments) {
  const Problem& problem = job.read();
  const Compression result = compress(problem, {.dimension = arguments.dimension,
                                                .rule = arguments.rule,
                                                .exact = arguments.solve.tolerance.has_value(),
                                                .cover = given_cover(job, arguments, problem),
                                                .run = job.run_options()});
  const bool is_reduced = result.verdict == Compression::Verdict::reduced;
  if (is_reduced)
    job.write(arguments.outputs.instance,
              [&](OutputFile& file) { write_table(file, result.kernel, job.writing_options()); });
  job.finish(result, summary(problem, result));
  return is_reduced ? Status::success : result.verdict == Compression::Verdict::no ? Status::no : Status::unknown;
}

Status run_analyze(Job& job, const Arguments& arguments) {
  const Problem& problem = job.read();
  const Analysis result = analyze(problem, {.dimension = given_dimension(arguments), .run = job.run_options()});
  job.finish(result, summary(result));
  return Status::success;
}

Status run_generate(Job& job, const Arguments& arguments) {
  GenerateOptions options = arguments.generate;
  options.dimension = given_dimension(arguments);
  options.run = job.run_options();
  const Generated result = generate(options);
  const Problem& problem = result.problem;

  job.write(arguments.outputs.instance, [&](OutputFile& file) {
    (arguments.generate_table ? write_table : write_edge_list)(file, problem, job.writing_options());
  });
  if (!result.cover.empty())
    job.write(arguments.outputs.cover, [&](OutputFile& file) { write_cover(file, problem, result.cover); });
  job.finish(problem, result, {result.description}, problem.distances.size());
  return Status::success;
}

Status dispatch(Job& job, const Arguments& arguments) {
  switch (arguments.command) {
    case Command::solve:
      return run_solve(job, arguments);
    case Command::verify:
      return run_verify(job, arguments);
    case Command::fit:
      return run_fit(job, arguments);
    case Command::dimension:
      return run_dimension(job, arguments);
    case Command::compress:
      return run_compress(job, arguments);
    case Command::analyze:
      return run_analyze(job, arguments);
    case Command::generate:
      return run_generate(job, arguments);
  }
  return Status::error;
}

/// The answer of a command that was stopped before it had a result.
Status finish_stopped(Job& job, const Arguments& arguments, const Stopped& stop) {
  const bool was_reading = arguments.command != Command::generate;
  const std::string reason =
      fmt::format("{} while {}", stop.what(), was_reading ? "the input was being read" : "the instance was being made");
  const Lines lines{fmt::format("unknown: {}.", reason)};
  job.forget_input();
  if (arguments.command == Command::solve) {
    job.finish(Result{.dimension = arguments.dimension, .method = "none", .reason = reason}, lines);
  } else {
    job.finish(NoResult{.reason = reason}, lines);
  }
  return Status::unknown;
}

}  // namespace

Status run_command(const Arguments& arguments) {
  Job job(arguments);
  try {
    return dispatch(job, arguments);
  } catch (const Stopped& stop) {
    return finish_stopped(job, arguments, stop);
  }
}

}  // namespace edmc::cli
