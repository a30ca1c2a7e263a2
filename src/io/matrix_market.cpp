// Matrix Market files. An entry that the coordinate form does not list is a gap.
#include <fmt/core.h>

#include "io/formats.hpp"
#include "io/grid.hpp"

namespace edmc::io {
namespace {

class MarketReader {
 public:
  MarketReader(TextSource& text, Reading& reading)
      : words_(text.peek(npos), text.line(), reading.context), values_(reading), reading_(reading) {}

  void read() {
    read_banner();
    if (!next_data_line()) fail("the line with the size is missing");
    rows_ = reading_.declared_size(words_.word(), words_.line());
    columns_ = reading_.declared_size(words_.word(), words_.line());
    if (is_symmetric_ && rows_ != columns_) fail("a symmetric matrix has to be square");
    is_array_ ? read_array() : read_coordinates();
    if (!words_.word().empty() || next_data_line()) fail("there are more entries than the size declares");
    reading_.input.form = is_array_ ? "Matrix Market array" : "Matrix Market list";
    add_unlabelled(std::move(grid_), rows_, columns_, values_, reading_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { reading_.fail(words_.line(), cause); }

  bool next_data_line() {
    while (words_.next_line()) {
      if (!trimmed(words_.rest).starts_with('%')) return true;
    }
    return false;
  }

  std::string banner_word(std::string_view allowed, std::string_view meaning) {
    std::string word = lower_case(words_.word());
    if (!is_one_of(word, allowed))
      fail(fmt::format("the header has {}, where distances need {}", in_quotes(word), meaning));
    return word;
  }

  void read_banner() {
    words_.next_line();
    banner_word("%%matrixmarket %matrixmarket", "%%MatrixMarket");
    banner_word("matrix", "matrix");
    is_array_ = banner_word("array coordinate", "array or coordinate") == "array";
    banner_word("real double integer unsigned-integer", "real or integer");
    is_symmetric_ = banner_word("general symmetric", "general or symmetric") == "symmetric";
  }

  void add(std::size_t row, std::size_t column, std::string_view word) {
    Number value;
    if (!values_.read(word, words_.line(), value)) return;
    if (row >= grid_.size()) grid_.resize(row + 1);
    grid_[row].push_back({std::move(value), static_cast<Index>(column), words_.line()});
  }

  /// Column after column; a symmetric array starts each at the diagonal.
  void read_array() {
    if (!words_.word().empty()) fail("the size of an array is two numbers");
    for (std::size_t column = 0; column < columns_; ++column) {
      for (std::size_t row = is_symmetric_ ? column : 0; row < rows_; ++row) {
        std::string_view word = words_.word();
        if (word.empty() && next_data_line()) word = words_.word();
        if (word.empty())
          fail(fmt::format("the file ends at row {} of column {}, but declares {} by {}", row + 1, column + 1, rows_,
                           columns_));
        add(row, column, word);
      }
    }
  }

  std::size_t read_index(std::size_t size) {
    const std::string_view word = words_.word();
    const std::size_t index = to_count(word).value_or(0);
    if (index < 1 || index > size) fail(fmt::format("the index {} is not from 1 to {}", in_quotes(word), size));
    return index - 1;
  }

  void read_coordinates() {
    const std::string_view declared = words_.word();
    const std::optional<std::size_t> count = to_count(declared);
    if (!count || !words_.word().empty()) fail("the size of a coordinate matrix is three whole numbers");
    if (*count > limits::distances)
      fail(fmt::format("the declared {} entries are past the limit of {}", printable(declared), limits::distances));
    for (std::size_t k = 0; k < *count; ++k) {
      if (!next_data_line()) fail(fmt::format("the file ends after {} of the {} entries that it declares", k, *count));
      const std::size_t row = read_index(rows_), column = read_index(columns_);
      const std::string_view word = words_.word();
      if (word.empty() || !words_.word().empty()) fail("an entry is a row, a column and one value");
      // One side serves a symmetric matrix, so that a listed zero is never taken for an unused half.
      is_symmetric_ ? add(std::min(row, column), std::max(row, column), word) : add(row, column, word);
    }
  }

  WordCursor words_;
  const Values values_;
  Reading& reading_;
  Grid grid_;
  std::size_t rows_ = 0, columns_ = 0;
  bool is_array_ = false, is_symmetric_ = false;
};

}  // namespace

bool is_matrix_market(std::string_view head) {
  head.remove_prefix(std::min(head.find_first_not_of(" \t\n"), head.size()));
  const std::string start = lower_case(head.substr(0, 14));
  return start == "%%matrixmarket" || start == "%matrixmarket ";
}

void read_matrix_market(TextSource& text, Reading& reading) { MarketReader(text, reading).read(); }

}  // namespace edmc::io
