#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "io/reading.hpp"

namespace edmc::io {

/// The content of a file, in bounded pieces: gzip is unpacked, UTF-16 and UTF-32 become UTF-8, and a byte-order mark
/// is dropped. Workbooks and other containers are refused by name.
class ByteSource {
 public:
  [[nodiscard]] static ByteSource open(const std::string& path, const Reading& reading);
  [[nodiscard]] static ByteSource of(std::string_view bytes, const Reading& reading);

  /// The next bytes, as many as asked for unless the end comes first. They are not consumed.
  [[nodiscard]] std::string_view peek(std::size_t count);
  /// Fills `out` unless the end comes first, and returns the number of bytes.
  std::size_t read(std::span<char> out);
  /// All that is left, but at most `most` bytes.
  [[nodiscard]] std::string read_all(std::size_t most);
  /// About how many bytes there are in all; 0 if that is not known.
  [[nodiscard]] std::size_t expected_size() const { return expected_size_; }

 private:
  /// Gives at least one byte before the end.
  using Pull = std::function<std::size_t(std::span<char>)>;

  ByteSource(Pull pull, std::size_t size, const Reading& reading)
      : pull_(std::move(pull)), expected_size_(size), reading_(&reading) {}
  [[nodiscard]] static ByteSource decoded(ByteSource source);
  [[nodiscard]] static ByteSource unpacked(ByteSource source);
  [[nodiscard]] static ByteSource narrowed(ByteSource source, std::size_t unit_bytes, bool big_endian);
  std::size_t fill(std::span<char> out);

  Pull pull_;
  std::string ahead_;
  std::size_t expected_size_, pulled_ = 0;
  const Reading* reading_;
  bool ended_ = false;
};

}  // namespace edmc::io
