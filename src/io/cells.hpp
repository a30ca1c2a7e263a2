#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>

#include "edmc/error.hpp"
#include "io/reading.hpp"
#include "io/scan_number.hpp"

namespace edmc::io {

/// How a file separates its cells.
struct Dialect {
  /// A space stands for any run of spaces and tabs.
  char separator = ',';
  char decimal = '.';
  /// Labels start with '#', so that a comment needs a space after it.
  bool hash_labels = false;
  /// Empty columns at the left.
  std::size_t margin = 0;
};

/// The text ends inside a quoted cell.
class UnclosedQuote : public InputError {
 public:
  using InputError::InputError;
};

/// Walks over the rows and cells of whole lines from a TextSource. Cells last as long as the text and the cursor do.
class CellCursor {
 public:
  CellCursor(std::string_view lines, Line first_line, const Dialect& dialect, const Reading& reading);

  /// Moves to the next row, past comments and empty rows, once the last one has been read to its end.
  bool next_row() {
    if (at_ != end_ && is_plain(*at_) && dialect_.margin == 0) return start_row();
    return find_row();
  }
  [[nodiscard]] bool has_cell() const { return has_cell_; }

  /// The next cell, without its quotes or the spaces around it.
  std::string_view cell() {
    const char* const end = plain_end();
    if (!ends_cell(*end)) return unusual_cell();
    const std::string_view text(at_, end);
    leave_cell(end);
    return text;
  }

  /// Takes the next cell if it is an ordinary number, which is not negative.
  bool number(Number& out) {
    const char* const end = scan_number(at_, point_, out);
    if (end == nullptr || !ends_cell(*end)) return false;
    leave_cell(end);
    return true;
  }

  [[nodiscard]] bool at_quote() const { return *at_ == '"'; }
  /// The line on which this row starts.
  [[nodiscard]] Line line() const { return row_line_; }
  [[nodiscard]] const char* row_start() const { return row_start_; }
  [[nodiscard]] const char* position() const { return at_; }

 private:
  [[nodiscard]] bool is_plain(char c) const { return plain_[static_cast<unsigned char>(c)]; }
  [[nodiscard]] bool ends_cell(char c) const { return c == dialect_.separator || c == '\n'; }

  /// The next separator, space, quote, '#', control character or byte outside ASCII, sought eight bytes at a time.
  [[nodiscard]] const char* plain_end() const {
    constexpr std::uint64_t ones = 0x0101010101010101;
    for (const char* at = at_;; at += 8) {
      const std::uint64_t bytes = eight_bytes(at),
                          apart = bytes ^ ones * static_cast<unsigned char>(dialect_.separator);
      // A byte that is too small borrows, which sets its top bit. Only later bytes are disturbed.
      const std::uint64_t found = ((bytes - ones * ('#' + 1)) | (apart - ones) | bytes) & ones << 7;
      if (found != 0) return at + std::countr_zero(found) / 8;
    }
  }

  bool start_row() { return row_start_ = at_, row_line_ = line_, has_cell_ = true; }

  /// Steps over the separator or line end at `end`.
  void leave_cell(const char* end) {
    at_ = end + 1;
    if (*end == '\n') {
      has_cell_ = false, ++line_;
    } else if (dialect_.separator == ' ' && !is_plain(*at_)) {
      skip_spaces_between_cells();
    }
  }

  bool find_row();
  void skip_spaces_between_cells();
  std::string_view unusual_cell();
  std::optional<std::string_view> quoted_cell();
  [[nodiscard]] const char* line_end(const char* from) const;
  [[nodiscard]] const char* past_padding(const char* from) const;
  [[nodiscard]] bool is_comment(const char* from) const;
  [[nodiscard]] bool is_empty_row(std::string_view line) const;

  const char *at_, *end_, *row_start_;
  Line line_, row_line_;
  Dialect dialect_;
  int point_;
  bool has_cell_ = false;
  std::array<bool, 256> plain_{};
  std::deque<std::string> unescaped_;
  const Reading& reading_;
};

}  // namespace edmc::io
