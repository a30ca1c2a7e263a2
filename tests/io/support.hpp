#pragma once

#include <filesystem>
#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>

#include "edmc/error.hpp"
#include "edmc/io.hpp"

namespace edmc::testing {

/// "A B C: A-B 6, B-C 8 to 9": the labels in order, and the distances sorted, with their exact values.
std::string summary(const Problem& problem);

/// The summary of a file with this content, or the message with which it is refused.
std::string read_as(std::string_view content, const ReadOptions& options = {});
std::string notes_on(std::string_view content, const ReadOptions& options = {});

/// The message of the InputError or OutputError that `action` throws, or "no error".
std::string error_of(const std::function<void()>& action);
void expect_words(const std::string& text, std::initializer_list<std::string_view> words);
void expect_refused(std::string_view content, std::initializer_list<std::string_view> words,
                    const ReadOptions& options = {});

std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string content_of(const std::string& path);

/// A folder that lasts as long as the object.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  [[nodiscard]] std::string path(std::string_view name) const { return root_ / name; }
  [[nodiscard]] std::size_t size() const;
  /// Write and commit a file, and return its path.
  [[nodiscard]] std::string save(std::string_view name, std::string_view content) const;
  [[nodiscard]] std::string save(std::string_view name, const std::function<void(OutputFile&)>& write) const;

 private:
  std::filesystem::path root_;
};

std::string gzipped(std::string_view content);

// One rectangle, with one diagonal unknown, in two forms and under two sets of labels.
inline const std::string rectangle = "A B C D: A-B 6, A-C 10, A-D 8, B-C 8, C-D 6";
inline const std::string numbered_rectangle = "1 2 3 4: 1-2 6, 1-3 10, 1-4 8, 2-3 8, 3-4 6";
inline const std::string clean_list = "from,to,distance\nA,B,6\nA,C,10\nA,D,8\nB,C,8\nC,D,6\n";
inline const std::string clean_table = ",A,B,C,D\nA,0,6,10,8\nB,6,0,8,*\nC,10,8,0,6\nD,8,*,6,0\n";

}  // namespace edmc::testing
