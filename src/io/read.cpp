// Clean comma-separated edge lists and labelled square tables.
#include <cmath>
#include <fstream>
#include <iostream>
#include <sstream>
#include <unordered_map>

#include "edmc/error.hpp"
#include "edmc/io.hpp"
#include "io/certificate_json.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

std::string slurp(const std::string& path) {
  std::ifstream file(path == "-" ? "/dev/stdin" : path, std::ios::binary);
  if (!file) throw InputError("cannot read " + printable(path, 400));
  std::ostringstream text;
  text << file.rdbuf();
  return std::move(text).str();
}

bool next_row(std::string_view& text, std::vector<std::string_view>& cells) {
  if (text.empty()) return false;
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  cells.clear();
  for (std::size_t end = 0; end != std::string_view::npos; line.remove_prefix(end + 1)) {
    std::string_view cell = line.substr(0, end = line.find(','));
    if (cell.size() > 1 && cell[0] == '"') cell = cell.substr(1, cell.size() - 2);
    cells.push_back(cell);
  }
  return true;
}

}  // namespace

Input parse_problem(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  Input input;
  Problem& problem = input.problem;
  std::vector<std::string_view> header, cells;
  if (!next_row(bytes, header)) throw InputError(printable(name, 400) + " is empty");
  const bool table = header[0].empty() || header[0] == "squared_distance";
  if (!table && header.size() < 3) throw InputError(printable(name, 400) + " is not a table or an edge list");
  input.form = table ? "table" : "edge list";
  problem.source = name, problem.squared = options.squared || header[table ? 0 : 2].starts_with("squared");
  std::unordered_map<std::string_view, Index> index;
  const auto point = [&](std::string_view label) {
    const auto [entry, is_new] = index.try_emplace(label, index.size());
    if (is_new) problem.labels.emplace_back(label);
    return entry->second;
  };
  for (std::uint32_t line = 2; next_row(bytes, cells); ++line) {
    if (cells.size() != header.size())
      throw InputError(name + ", line " + std::to_string(line) + ": wrong number of cells");
    const Index a = point(cells[0]);
    if (table) {
      for (Index b = a + 1; b + 1 < cells.size(); ++b) {
        if (cells[b + 1] == "*" || cells[b + 1] == "NA" || cells[b + 1].empty()) continue;
        problem.distances.push_back({a, b, Number::parse(cells[b + 1])}), problem.lines.push_back(line);
      }
    } else if (const Index b = point(cells[1]); a != b) {
      problem.distances.push_back({a, b, Number::parse(cells[2])}), problem.lines.push_back(line);
      for (std::size_t k = 3; k < cells.size(); ++k) {
        if (header[k].ends_with("upper")) problem.upper.push_back(Number::parse(cells[k]));
        if (header[k] == "sd") problem.sd.push_back(Number::parse(cells[k]).to_double());
        if (header[k] == "weight") problem.sd.push_back(1 / std::sqrt(Number::parse(cells[k]).to_double()));
      }
    }
  }
  return input;
}

Input read_problem(const std::string& path, const ReadOptions& options) {
  return parse_problem(slurp(path), path, options);
}

std::vector<Anchor> read_anchors(const std::string& path, const RunOptions& /*run*/) {
  const std::string bytes = slurp(path);
  std::string_view text = bytes;
  std::vector<Anchor> anchors;
  std::vector<std::string_view> cells;
  for (next_row(text, cells); next_row(text, cells);) {
    anchors.push_back({std::string(cells[0]), {}});
    for (std::size_t k = 1; k < cells.size(); ++k) anchors.back().coordinates.push_back(Number::parse(cells[k]));
  }
  return anchors;
}

CliqueCover read_cover(const std::string& path, const Problem& problem, const RunOptions& /*run*/) {
  const std::string bytes = slurp(path);
  std::string_view text = bytes;
  std::unordered_map<std::string_view, Index> index;
  for (const std::string& label : problem.labels) index.emplace(label, index.size());
  CliqueCover cover;
  for (std::vector<std::string_view> cells; next_row(text, cells);) {
    cover.emplace_back();
    for (const std::string_view cell : cells) {
      if (!index.contains(cell)) throw InputError("the cover names an unknown point: " + printable(cell));
      cover.back().push_back(index[cell]);
    }
  }
  return cover;
}

Certificate read_certificate(const std::string& path, const RunOptions& /*run*/) {
  return Certificate::from_json(slurp(path));
}

}  // namespace edmc
