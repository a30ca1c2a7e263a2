#include "io/support.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "model/number_parts.hpp"
#include "model/pair.hpp"

namespace edmc::testing {

std::string summary(const Problem& problem) {
  std::vector<std::pair<Pair, std::string>> distances;
  for (std::size_t k = 0; k < problem.distances.size(); ++k) {
    const Distance& distance = problem.distances[k];
    const auto [a, b] = std::minmax(distance.a, distance.b);
    std::string text =
        problem.labels.at(a) + '-' + problem.labels.at(b) + ' ' + to_rational(distance.value).to_string();
    if (!problem.upper.empty()) text += " to " + to_rational(problem.upper.at(k)).to_string();
    distances.emplace_back(Pair{a, b}, text);
  }
  std::ranges::sort(distances);
  std::string text = problem.squared ? "squared" : "";
  for (const std::string& label : problem.labels) text += (text.empty() ? "" : " ") + label;
  for (std::size_t k = 0; k < distances.size(); ++k) text += (k == 0 ? ": " : ", ") + distances[k].second;
  return text;
}

std::string read_as(std::string_view content, const ReadOptions& options) {
  try {
    return summary(parse_problem(content, "file", options).problem);
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string notes_on(std::string_view content, const ReadOptions& options) {
  std::string text;
  for (const std::string& note : parse_problem(content, "file", options).notes) text += note + '\n';
  return text;
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  } catch (const OutputError& error) {
    return error.what();
  }
  return "no error";
}

void expect_words(const std::string& text, std::initializer_list<std::string_view> words) {
  for (const std::string_view word : words)
    EXPECT_TRUE(text.find(word) != std::string::npos) << word << " is not in: " << text;
}

void expect_refused(std::string_view content, std::initializer_list<std::string_view> words,
                    const ReadOptions& options) {
  SCOPED_TRACE(std::string(content.substr(0, 100)));
  const std::string message = read_as(content, options);
  EXPECT_TRUE(message.starts_with("file")) << "read as " << message.substr(0, 200);
  expect_words(message, words);
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

std::string content_of(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

Folder::Folder() {
  std::string pattern = std::filesystem::temp_directory_path() / "edmc-io-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  root_ = pattern;
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::size_t Folder::size() const { return std::distance(std::filesystem::directory_iterator(root_), {}); }

std::string Folder::save(std::string_view name, std::string_view content) const {
  return save(name, [&](OutputFile& file) { file.write(content); });
}

std::string Folder::save(std::string_view name, const std::function<void(OutputFile&)>& write) const {
  OutputFile file(path(name));
  write(file);
  file.commit();
  return file.path();
}

std::string gzipped(std::string_view content) { return content_of(Folder().save("packed.gz", content)); }

}  // namespace edmc::testing
