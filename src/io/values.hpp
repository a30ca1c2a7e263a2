#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/cells.hpp"

namespace edmc::io {

/// Reads numbers and the spellings of a gap.
///
/// With `--missing 0`, zeros are still read as numbers: they mark the diagonal, which is how a table is recognised.
class Values {
 public:
  explicit Values(const Reading& reading, char decimal = '.');

  /// A number of either sign, or false for a gap. Anything else is refused.
  bool read(std::string_view cell, Line line, Number& out) const;
  bool read(CellCursor& cursor, Number& out) const {
    return cursor.number(out) ? !is_missing(out) : read(cursor.cell(), cursor.line(), out);
  }

  [[nodiscard]] bool is_gap_word(std::string_view cell) const;
  [[nodiscard]] bool is_missing(const Number& number) const {
    return !missing_numbers_.empty() && std::ranges::find(missing_numbers_, number) != missing_numbers_.end();
  }
  [[nodiscard]] bool zero_is_missing() const { return zero_is_missing_; }

 private:
  [[noreturn]] void refuse(std::string_view cell, Line line, NumberParts::Syntax syntax) const;

  const Reading& reading_;
  char decimal_;
  std::vector<std::string> missing_words_;
  std::vector<Number> missing_numbers_;
  bool zero_is_missing_ = false;
};

/// Whether the text is meant as a number, with either decimal mark, whether or not it is within the limits.
[[nodiscard]] bool looks_numeric(std::string_view text);

/// Why a negative value is refused.
[[nodiscard]] std::string negative_cause(const Number& value);

/// Tells the decimal mark from some of a file's values.
class DecimalEvidence {
 public:
  void add(std::string_view number, Line line);
  /// Refuses the file if it may be read in two ways.
  [[nodiscard]] char mark(char separator, Reading& reading) const;

 private:
  struct Sign {
    std::string first;
    Line line = 0;
    /// Some value has the mark where it cannot group thousands, as in 1,5.
    bool is_decisive = false;
  };
  Sign point_, comma_;
  /// The most digits in a value with no mark. Four would have been grouped, if thousands were.
  std::size_t longest_whole_ = 0;
};

}  // namespace edmc::io
