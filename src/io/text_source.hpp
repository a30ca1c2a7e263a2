#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/byte_source.hpp"

namespace edmc::io {

/// Whole lines, each ending in '\n' whatever the file has there.
class TextSource {
 public:
  /// This many bytes may be read past the end of any text given out.
  static constexpr std::size_t padding = 16;

  TextSource(ByteSource bytes, const Reading& reading) : bytes_(std::move(bytes)), reading_(reading) {}

  /// The next lines: the fewest that hold `size` bytes, or all that are left. They last until the next peek.
  [[nodiscard]] std::string_view peek(std::size_t size);
  /// Whether `lines`, which peek gave, end the file.
  [[nodiscard]] bool ends_with(std::string_view lines) const { return ended_ && start_ + lines.size() == whole_; }
  void consume(std::size_t size);

  /// The number of the next line.
  [[nodiscard]] Line line() const { return line_; }
  /// The share of the file that has been consumed; 0 if its size is not known.
  [[nodiscard]] double share_consumed() const;

 private:
  void read_more(std::size_t size);
  std::size_t unify_line_ends(char* text, std::size_t size);

  ByteSource bytes_;
  const Reading& reading_;
  std::string buffer_;
  std::size_t start_ = 0, whole_ = 0, end_ = 0;  // Whole lines lie in [start_, whole_), a part of one up to end_.
  std::size_t consumed_ = 0;
  Line line_ = 1;
  bool ended_ = false, after_return_ = false;
};

/// Reads lines, and words between spaces, from text that is held whole.
class WordCursor {
 public:
  WordCursor(std::string_view text, Line first_line, const Context& context)
      : text_(text), line_(first_line - 1), context_(&context) {}

  /// Moves to the next line that is not blank, and says whether there is one.
  bool next_line();
  /// The next word on this line, or on any line; empty if there is none.
  std::string_view word();
  std::string_view word_on_any_line();

  [[nodiscard]] Line line() const { return line_; }

  /// What is left of this line.
  std::string_view rest;

 private:
  std::string_view text_;
  Line line_;
  const Context* context_;
  std::size_t unpolled_bytes_ = 0;
};

}  // namespace edmc::io
