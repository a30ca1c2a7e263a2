// Any bytes are either refused with a printable message, or read as a valid problem that survives being written.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <functional>
#include <stdexcept>
#include <tuple>

#include "edmc/error.hpp"
#include "edmc/io.hpp"
#include "model/text.hpp"
#include "model/validate.hpp"

namespace edmc {
namespace {

/// An exception that leaves the target is a finding.
void require(bool holds, const char* claim) {
  if (!holds) throw std::logic_error(claim);
}

void require_printable(const std::string& text) {
  require(printable(text, text.size()) == text, "messages are printable");
}

/// Removes itself, once the test is done with its path.
struct Scratch {
  explicit Scratch(const std::function<void(OutputFile&)>& write) {
    OutputFile file(path);
    write(file);
    file.commit();
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { unlink(path.c_str()); }

  std::string path = std::filesystem::temp_directory_path() / ("edmc-fuzz-" + std::to_string(getpid()));
};

auto readings(const Problem& problem) {
  std::vector<std::tuple<std::string, std::string, Number>> all;
  for (const Distance& distance : problem.distances) {
    const auto [a, b] = std::minmax(problem.labels[distance.a], problem.labels[distance.b]);
    all.emplace_back(a, b, distance.value);
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

void require_round_trip(const Problem& problem, void (*write)(OutputFile&, const Problem&, const RunOptions&)) {
  try {
    const Scratch file([&](OutputFile& out) { write(out, problem, {}); });
    const Problem again = read_problem(file.path).problem;
    require(again.labels.size() == problem.labels.size() && again.squared == problem.squared, "the points read back");
    require(readings(again) == readings(problem), "the distances read back");
  } catch (const OutputError& error) {
    require(write == write_table, error.what());  // A table cannot hold bounds or repeats.
  }
}

std::optional<Input> read_or_refuse(std::string_view bytes, unsigned choice) {
  constexpr std::array formats = {"",       "edges", "table",  "labelled", "unlabelled", "rectangle",
                                  "phylip", "mtx",   "tsplib", "nmr",      "npy"};
  const unsigned kind = choice % 16;
  ReadOptions options{.format = kind < formats.size() ? formats[kind] : "", .run = {.threads = 1}};
  if ((choice & 16) != 0) options.missing = {"0", "-1", "x"};
  if ((choice & 32) != 0) options.decimal = (choice & 64) != 0 ? '.' : ',';
  try {
    if (kind < 14) return parse_problem(bytes, "file", options);
    const Scratch file([&](OutputFile& out) { out.write(bytes); });
    kind == 14 ? (void)read_anchors(file.path, options)
               : (void)read_cover(file.path, {.labels = {"A", "B", "C", "#1"}});
  } catch (const InputError& error) {
    require_printable(error.what());
  }
  return std::nullopt;
}

}  // namespace
}  // namespace edmc

/// A last byte of 128 or more is no part of the file, but chooses the reader and its options.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const unsigned last = size == 0 ? 0 : static_cast<unsigned char>(data[size - 1]);
  const auto input = edmc::read_or_refuse({data, size - last / 128}, last < 128 ? 0 : last - 128);
  if (!input) return 0;
  for (const std::string& note : input->notes) edmc::require_printable(note);
  edmc::validate(input->problem);
  if (input->problem.labels.size() > 100) return 0;
  edmc::require_round_trip(input->problem, size % 2 == 0 ? edmc::write_table : edmc::write_edge_list);
  return 0;
}
