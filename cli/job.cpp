#include "job.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/text.hpp"
#include "signals.hpp"

namespace edmc::cli {

Job::Job(const Arguments& arguments) : arguments_(arguments), outputs_(arguments) { catch_interrupt(); }

const Problem& Job::read(bool squared) {
  ReadOptions options = arguments_.read;
  options.squared = options.squared || squared;
  options.run = run_options();
  input_ = read_problem(arguments_.inputs.distances.path, options);
  print_notes(input_.notes);
  options.run = run_options();
  if (arguments_.inputs.anchors) input_.problem.anchors = read_anchors(arguments_.inputs.anchors.path, options);
  return input_.problem;
}

// It takes about a microsecond a point to write them and to free the input.
double Job::time_to_finish() const { return 1e-6 * static_cast<double>(input_.problem.labels.size()); }

RunOptions Job::options_ending_early(double margin) const {
  constexpr double an_instant = 1e-9;
  RunOptions run = arguments_.run;
  if (run.time_limit) run.time_limit = std::max(*run.time_limit - margin - seconds(), an_instant);
  run.interrupted = interrupted;
  run.progress = [this](std::string_view activity) { show_progress(activity, seconds()); };
  return run;
}

RunOptions Job::writing_options() const {
  constexpr double grace = 0.6;
  RunOptions run = options_ending_early(0);
  if (interrupted()) run.interrupted = nullptr, run.time_limit = 0;
  if (run.time_limit) *run.time_limit += grace;
  return run;
}

bool Job::is_stopped() const {
  return interrupted() || (arguments_.run.time_limit && seconds() + time_to_finish() >= *arguments_.run.time_limit);
}

void Job::write(const FileArgument& file, const std::function<void(OutputFile&)>& writer) {
  if (file && file.path != "-") show_progress("writing " + file.path, seconds());
  if (file.path == "-") wipe_progress();
  try {
    outputs_.write(file, writer);
  } catch (const Stopped& stop) {
    // After Ctrl-C, the moment of grace is a time limit too.
    const char* cause = interrupted() ? "it was interrupted" : stop.what();
    throw OutputError(fmt::format("cannot write {}: {} before it was whole", printable(file.path, 400), cause));
  }
}

double Job::seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

void Job::print_text(Lines lines, std::size_t distances, const std::vector<std::string>& written) const {
  const Problem& problem = input_.problem;
  if (!input_.form.empty()) {
    const std::string& path = arguments_.inputs.distances.path;
    lines.push_back(fmt::format("Read {}: {}, {}, {}, {}.", path == "-" ? "standard input" : path, input_.form,
                                counted(problem.labels.size(), "point"), counted(distances, "distance"),
                                problem.squared ? "squared" : "plain"));
  }
  if (!written.empty()) lines.push_back(fmt::format("Wrote {}", fmt::join(written, ", ")));
  for (const std::string& line : lines) print_line(outputs_.takes_standard_output() ? stderr : stdout, line);
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) print_remark("note", note);
}

}  // namespace edmc::cli
