#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/cells.hpp"
#include "io/text_source.hpp"

// The first rows of a delimited file, from which its dialect and its form are told.
namespace edmc::io {

enum class Kind : std::uint8_t { blank, gap, number, text };

struct SampleCell {
  std::string text;
  Kind kind = Kind::blank;
  bool is_quoted = false;

  [[nodiscard]] bool is_empty() const { return kind == Kind::blank || kind == Kind::gap; }
  /// Its value, if it is a number with either decimal mark.
  [[nodiscard]] std::optional<Number> value() const;
  [[nodiscard]] bool is_zero() const { return value() == Number(); }
  /// A whole number that is not negative, in any notation, as the number of a point would be.
  [[nodiscard]] bool is_whole() const;
};

struct SampleRow {
  std::vector<SampleCell> cells;
  Line line = 0;
  /// The number of cells up to the last that is not blank.
  std::size_t filled = 0;
  /// Where the row ends in the text.
  std::size_t end = 0;

  /// Blank past the end of the row.
  [[nodiscard]] const SampleCell& operator[](std::size_t column) const;
  [[nodiscard]] std::size_t count(Kind kind) const;
};

using SampleRows = std::span<const SampleRow>;

[[nodiscard]] std::size_t count_in_column(SampleRows rows, std::size_t column, Kind kind);
/// Whether the column holds a number, and less text than numbers.
[[nodiscard]] bool is_numeric_column(SampleRows rows, std::size_t column);
[[nodiscard]] std::size_t widest(SampleRows rows);

class Sample {
 public:
  /// Refuses a file with no rows.
  Sample(TextSource& source, Reading& reading);

  /// Leaves out the first rows, here and in the text.
  void drop(std::size_t count);
  /// The same, with a note.
  void drop_titles(std::size_t count, Reading& reading);
  /// Leaves out the empty columns at the left.
  void drop_margin();
  /// Sets the decimal mark from the numbers in the columns that hold values.
  void settle_decimal(const std::function<bool(std::size_t column)>& holds_values, Reading& reading);

  TextSource& text;
  Dialect dialect;
  std::vector<SampleRow> rows;
  /// The last comment before the first row, split into cells.
  SampleRow comment;
  bool is_whole_file = false;

 private:
  std::size_t consumed_ = 0;
};

/// The dialect in which the most cells of these lines are numbers.
[[nodiscard]] Dialect detect_dialect(std::string_view lines, const Reading& reading);

/// How many of the first rows are titles, and neither header nor data.
[[nodiscard]] std::size_t count_titles(const Sample& sample);

}  // namespace edmc::io
