// PHYLIP distance matrices: a count, then for each point a name and its distances, which may run over several lines.
#include <fmt/core.h>

#include <unordered_set>

#include "io/formats.hpp"
#include "io/grid.hpp"

namespace edmc::io {
namespace {

enum class Shape { square, lower, lower_with_diagonal, upper };

/// PHYLIP's own names fill ten columns and may hold spaces; other tools write one word of any length.
enum class NameStyle { word, ten_columns };

/// One way to read the rows. The file does not say which it is, but a wrong one soon fails.
class Attempt {
 public:
  Attempt(const WordCursor& words, std::size_t count, const Values& values, const Reading& reading)
      : words_(words), count_(count), values_(values), reading_(reading) {}

  void read(Shape shape, NameStyle names) {
    for (std::size_t row = 0; row < count_; ++row) {
      if (!words_.next_line())
        fail(fmt::format("the file ends after {}, but declares {}", counted(row, "row"), count_));
      read_name(names);
      const std::size_t end = shape == Shape::lower ? row : shape == Shape::lower_with_diagonal ? row + 1 : count_;
      read_row(row, shape == Shape::upper ? row + 1 : 0, end);
      progress += 2;
    }
    if (words_.next_line())
      fail(fmt::format("there are more rows than the {} declared; a file holds one matrix", count_));
  }

  std::vector<std::string> labels;
  Grid grid;
  /// How much fitted before a fault.
  std::size_t progress = 0;

 private:
  [[noreturn]] void fail(const std::string& cause) const { reading_.fail(words_.line(), cause); }

  void read_name(NameStyle names) {
    std::string_view name = words_.rest.substr(0, std::min<std::size_t>(10, words_.rest.find('\t')));
    if (names == NameStyle::word) {
      name = words_.word();
    } else {
      words_.rest.remove_prefix(name.size());
      // Only a name that fills its columns may touch its first value; else a number has been cut in two.
      if (name.find(' ') != npos && is_digit(name.back()) && !words_.rest.empty() && !is_space(words_.rest[0]))
        fail("a value starts within the ten columns of a name");
    }
    labels.push_back(reading_.label(trimmed(name), words_.line()));
    if (!seen_.insert(labels.back()).second) progress += 2, fail("two rows have the label " + in_quotes(labels.back()));
  }

  void read_row(std::size_t row, std::size_t begin, std::size_t end) {
    std::vector<Entry>& entries = grid.emplace_back();
    const auto expected = [&] {
      return fmt::format("the row of {} should have {}", in_quotes(labels.back()), counted(end - begin, "value"));
    };
    for (std::size_t column = begin; column < end; ++column, ++progress) {
      const Line line = words_.line();
      const std::string_view word = words_.word_on_any_line();
      const bool starts_next_row = words_.line() != line && !looks_numeric(word) && !values_.is_gap_word(word);
      if (word.empty() || starts_next_row)
        reading_.fail(line, fmt::format("{}, but has {}", expected(), column - begin));
      Number value;
      if (!values_.read(word, words_.line(), value)) continue;
      if (column == row && value.to_double() > 1e-7) {
        fail(fmt::format("the diagonal has {} for {}, but a point is at distance 0 from itself", printable(word),
                         in_quotes(labels.back())));
      }
      entries.push_back({std::move(value), static_cast<Index>(column), words_.line()});
    }
    if (!words_.word().empty()) fail(expected() + ", but has more");
  }

  WordCursor words_;
  std::size_t count_;
  const Values& values_;
  const Reading& reading_;
  std::unordered_set<std::string> seen_;
};

}  // namespace

bool is_phylip(std::string_view head, const Reading& reading) {
  WordCursor words(head, 1, reading.context);
  const std::optional<std::size_t> count = to_count(words.word_on_any_line());
  if (!count || *count == 0 || !words.word().empty() || !words.next_line()) return false;
  if (words.rest.find_first_of(",;") != npos) return false;
  const std::string_view name = words.word(), second = words.word();
  std::size_t size = second.empty() ? 1 : 2;
  bool rest_is_numeric = true;
  for (std::string_view word; !(word = words.word()).empty(); ++size) rest_is_numeric = looks_numeric(word);
  const Values values(reading);
  if (!looks_numeric(name) && !values.is_gap_word(name)) return rest_is_numeric || size <= 2;
  // Numbers for names. A bare triangle, a bare square under its size, and one long column start alike.
  if (size == 1) return !words.next_line() || (words.word(), !words.word().empty());
  const bool starts_with_zero = looks_numeric(second) && second.find_first_not_of("0.") == npos;
  return size > 2 && starts_with_zero && size != *count;
}

void read_phylip(TextSource& text, Reading& reading) {
  WordCursor words(text.peek(npos), text.line(), reading.context);
  const std::string_view declared = words.word_on_any_line();
  const std::size_t count = reading.declared_size(declared, words.line());
  if (!words.word().empty())
    reading.fail(words.line(), "the first line of a PHYLIP distance matrix holds the number of rows alone");
  const Values values(reading);
  std::exception_ptr furthest_fault;
  std::size_t furthest = 0;
  for (const NameStyle names : {NameStyle::word, NameStyle::ten_columns}) {
    for (const Shape shape : {Shape::square, Shape::lower, Shape::lower_with_diagonal, Shape::upper}) {
      Attempt attempt(words, count, values, reading);
      try {
        attempt.read(shape, names);
      } catch (const InputError&) {
        if (!furthest_fault || attempt.progress > furthest)
          furthest_fault = std::current_exception(), furthest = attempt.progress;
        continue;
      }
      reading.input.form = shape == Shape::square ? "PHYLIP matrix" : "PHYLIP triangle";
      reading.input.problem.labels = std::move(attempt.labels);
      return add_distances(std::move(attempt.grid), values, reading);
    }
  }
  std::rethrow_exception(furthest_fault);
}

}  // namespace edmc::io
