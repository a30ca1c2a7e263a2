#include "outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "console.hpp"
#include "edmc/error.hpp"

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
  wanted_ = named({&out.points, &out.matrix, &out.certificate, &out.report, &out.residuals, &out.formula, &out.instance,
                   &out.cover});
  require_apart(named({&in.distances, &in.certificate, &in.anchors, &in.cover}), wanted_);
  if (arguments.json && takes_standard_output()) {
    throw InputError(fmt::format("--json takes standard output, so {} needs a file of its own",
                                 (*std::ranges::find_if(wanted_, is_standard_stream))->option));
  }
  for (const FileArgument* file : wanted_) {
    // A trial file is dropped at once, so that a process that is killed at work leaves nothing behind.
    OutputFile trial(file->path);
    if (is_pipe_or_device(file->path)) held_.emplace(file, std::move(trial));
  }
}

void Outputs::write(const FileArgument& file, const std::function<void(OutputFile&)>& writer) {
  if (!file) return;
  auto held = held_.extract(&file);
  written_.emplace_back(&file, held ? std::move(held.mapped()) : OutputFile(file.path));
  writer(written_.back().second);
}

std::vector<std::string> Outputs::commit() {
  std::vector<std::string> paths;
  for (auto& [argument, file] : written_) {
    file.commit();
    if (!is_standard_stream(argument)) paths.push_back(argument->path);
  }
  for (const FileArgument* file : wanted_) {
    if (std::ranges::any_of(written_, [&](const auto& entry) { return entry.first == file; })) continue;
    print_remark("note", fmt::format("{} was not written: this answer has nothing for {}", file->path, file->option));
  }
  return paths;
}

bool Outputs::takes_standard_output() const { return std::ranges::any_of(wanted_, is_standard_stream); }

}  // namespace edmc::cli
