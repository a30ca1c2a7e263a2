#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "edmc/io.hpp"
#include "model/context.hpp"

namespace edmc::io {

/// Counted from 1; 0 stands for the file as a whole.
using Line = std::uint32_t;

enum class Format { detect, edges, table, labelled, unlabelled, rectangle, phylip, matrix_market, tsplib, nmr, npy };

/// One file being read: the options, the result so far, and the way to refuse it. Const members are thread-safe.
class Reading {
 public:
  Reading(const std::string& file_name, const ReadOptions& read_options);

  /// Throws InputError.
  [[noreturn]] void fail(Line line, std::string_view cause) const;
  void note(std::string sentence) { input.notes.push_back(std::move(sentence)); }

  /// The label in a cell, as UTF-8.
  [[nodiscard]] std::string label(std::string_view cell, Line line) const;
  [[nodiscard]] bool met_windows_1252() const { return met_windows_1252_; }

  /// A number of rows or columns that the file declares, checked against the limit.
  [[nodiscard]] std::size_t declared_size(std::string_view text, Line line) const;

  const ReadOptions& options;
  const Format format;
  const Context context;
  Input input;

 private:
  mutable std::atomic<bool> met_windows_1252_ = false;
};

}  // namespace edmc::io
