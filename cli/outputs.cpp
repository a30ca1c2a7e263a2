#include "outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "console.hpp"
#include "edmc/error.hpp"
#include "io/write_points.hpp"

namespace edmc::cli {
namespace {

namespace fs = std::filesystem;

std::vector<const FileArgument*> named(std::vector<const FileArgument*> files) {
  std::erase_if(files, [](const FileArgument* file) { return !*file; });
  return files;
}

bool is_standard_stream(const FileArgument* file) { return file->path == "-"; }

bool is_pipe_or_device(const std::string& path) {
  std::error_code ignored;
  return path == "-" || fs::is_other(path, ignored);
}

/// Through links too, and for files that do not exist yet.
bool is_same_file(const std::string& left, const std::string& right) {
  if (is_pipe_or_device(left) || is_pipe_or_device(right)) return false;
  std::error_code ignored;
  if (fs::equivalent(left, right, ignored)) return true;
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  return !resolved(left).empty() && resolved(left) == resolved(right);
}

void require_one_user(const std::vector<const FileArgument*>& files, std::string_view stream) {
  const auto first = std::ranges::find_if(files, is_standard_stream);
  if (first == files.end()) return;
  const auto second = std::find_if(first + 1, files.end(), is_standard_stream);
  if (second == files.end()) return;
  throw InputError(fmt::format("{} and {} cannot both be {}", (*first)->option, (*second)->option, stream));
}

void require_apart(const std::vector<const FileArgument*>& inputs, const std::vector<const FileArgument*>& outputs) {
  require_one_user(inputs, "standard input");
  require_one_user(outputs, "standard output");
  std::vector<const FileArgument*> earlier = inputs;
  for (const FileArgument* output : outputs) {
    for (const FileArgument* other : earlier) {
      const bool is_redirected = is_standard_stream(other) && std::ranges::count(inputs, other) > 0;
      if (!is_same_file(output->path, is_redirected ? "/dev/stdin" : other->path)) continue;
      throw InputError(
          fmt::format("{} would overwrite {}, which is also given as {}", output->option, output->path, other->option));
    }
    earlier.push_back(output);
  }
}

}  // namespace

Outputs::Outputs(const Arguments& arguments) {
  const InputPaths& in = arguments.inputs;
  const OutputPaths& out = arguments.outputs;
  const auto wanted = named({&out.points, &out.matrix, &out.certificate, &out.report, &out.residuals, &out.formula,
                             &out.instance, &out.cover});
  require_apart(named({&in.distances, &in.certificate, &in.anchors, &in.cover}), wanted);
  if (out.points) check_points_format(out.points.path, arguments.dimension);
  for (const FileArgument* file : wanted) {
    if (arguments.json && is_standard_stream(file)) {
      throw InputError(fmt::format("--json takes standard output, so {} needs a file of its own", file->option));
    }
    outputs_.push_back({file, OutputFile(file->path)});
  }
}

void Outputs::write(const FileArgument& file, const std::function<void(OutputFile&)>& writer) {
  const auto output = std::ranges::find(outputs_, &file, &Output::argument);
  if (output == outputs_.end()) return;
  writer(output->file);
  output->is_written = true;
}

std::vector<std::string> Outputs::commit() {
  std::vector<std::string> paths;
  for (auto& [argument, file, is_written] : outputs_) {
    if (is_written) {
      file.commit();
      if (!is_standard_stream(argument)) paths.push_back(argument->path);
    } else {
      print_remark("note",
                   fmt::format("{} was not written: this answer has nothing for {}", argument->path, argument->option));
    }
  }
  return paths;
}

bool Outputs::takes_standard_output() const {
  return std::ranges::any_of(outputs_, is_standard_stream, &Output::argument);
}

}  // namespace edmc::cli
