#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "edmc/io.hpp"

namespace edmc::io {

/// Gathers rows, and hands them to a file in large pieces. The last piece needs flush().
class OutputBuffer {
 public:
  explicit OutputBuffer(OutputFile& file) : file_(file) {}

  OutputBuffer& operator<<(std::string_view text) { return text_ += text, *this; }
  OutputBuffer& operator<<(char character) { return text_ += character, *this; }
  /// The shortest decimal that reads back as the same double.
  OutputBuffer& operator<<(double value);
  void end_line();

  /// Starts a NumPy array of doubles, whose values then follow in binary, row after row.
  void npy_header(std::span<const std::size_t> shape);
  void binary(std::span<const double> values);

  void flush();

 private:
  void flush_if_full();

  OutputFile& file_;
  std::string text_;
};

/// Whether the path ends so, in any case, and before a ".gz".
[[nodiscard]] bool has_extension(std::string_view path, std::string_view extension);

}  // namespace edmc::io
