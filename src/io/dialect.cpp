// Which character separates the cells of a file.
#include "io/sample.hpp"
#include "io/values.hpp"

namespace edmc::io {
namespace {

constexpr std::size_t rows_to_try = 100, cells_to_try = 100;

using Cells = std::vector<std::string_view>;

/// Calls `visit` with the first cells of each of the first rows. A wrong separator may leave a quote open, which ends
/// it and gives false.
bool for_first_rows(std::string_view lines, const Dialect& dialect, const Reading& reading,
                    const std::function<void(const Cells&, std::string_view row)>& visit) {
  CellCursor cursor(lines, 1, dialect, reading);
  try {
    for (std::size_t row = 0; row < rows_to_try && cursor.next_row(); ++row) {
      Cells cells;
      while (cursor.has_cell()) {
        const std::string_view cell = cursor.cell();
        if (cells.size() < cells_to_try) cells.push_back(cell);
      }
      visit(cells, {cursor.row_start(), cursor.position() - 1});
    }
  } catch (const InputError&) {
    return false;
  }
  return true;
}

Cells first_words(std::string_view text) {
  Cells words;
  for (std::string_view word; words.size() < cells_to_try && !(word = take_word(text)).empty();) words.push_back(word);
  return words;
}

auto holds(char mark) {
  return [mark](std::string_view cell) { return cell.find(mark) != npos; };
}

/// As in "A B 6,5".
bool commas_are_decimal(std::string_view row) {
  const Cells words = first_words(row);
  return words.size() > 1 && std::ranges::all_of(words, [](std::string_view word) {
           return word.find(',') == npos || (is_digit(word[0]) && is_digit(word.back()) && looks_numeric(word));
         });
}

/// As in "A B<tab>6" and "A<tab>0 6 10".
bool tabs_are_spaces(const Cells& cells) {
  const auto holds_values = [](std::string_view cell) {
    return std::ranges::count_if(first_words(cell), looks_numeric) > 1 && !looks_numeric(cell);
  };
  return std::any_of(cells.begin() + 1, cells.end(), holds_values) ||
         (cells.size() == 2 && std::ranges::any_of(cells, holds(' ')));
}

struct Score {
  /// Among the rows with a digit: those that this separator splits, and those that spaces would split better.
  std::size_t rows = 0, spaced_rows = 0;
  std::size_t numbers = 0, any_rows = 0;
  bool is_empty = true;
  /// Some row has three cells and no space at all.
  bool is_certain = false;
};

Score score_of(std::string_view lines, const Dialect& dialect, const Reading& reading) {
  Score score;
  for_first_rows(lines, dialect, reading, [&](const Cells& cells, std::string_view row) {
    const bool is_spaced = cells.size() == 1 ? first_words(row).size() > 1
                                             : (dialect.separator == ',' && commas_are_decimal(row)) ||
                                                   (dialect.separator == '\t' && tabs_are_spaces(cells));
    score.is_empty = false;
    score.is_certain = score.is_certain || (cells.size() > 2 && std::ranges::none_of(row, is_space));
    if (cells.size() > 1) ++score.any_rows, score.numbers += std::ranges::count_if(cells, looks_numeric);
    if (!std::ranges::any_of(row, is_digit)) return;
    if (is_spaced && (cells.size() > 1 || std::ranges::any_of(first_words(row), looks_numeric))) ++score.spaced_rows;
    if (!is_spaced && cells.size() > 1) ++score.rows;
  });
  return score;
}

/// Whether rows of three words are lined up by as many tabs as each one needs.
bool tabs_are_padding(std::string_view lines, const Reading& reading) {
  std::size_t width = 0;
  bool widths_differ = false, all_fit = true;
  for_first_rows(lines, {.separator = '\t'}, reading, [&](const Cells& cells, std::string_view row) {
    const auto blanks = static_cast<std::size_t>(std::ranges::count(cells, std::string_view()));
    all_fit =
        all_fit && cells.size() == blanks + 3 && !cells[0].empty() && !cells.back().empty() && row.find(' ') == npos;
    widths_differ = widths_differ || (width != 0 && width != cells.size());
    width = cells.size();
  });
  return all_fit && widths_differ;
}

/// A cell in quotes is the text after the first of them, or a copy if it has escapes.
bool was_quoted(std::string_view cell, std::string_view row) {
  if (std::less()(cell.data(), row.data()) || std::less()(row.data() + row.size(), cell.data())) return true;
  return cell.data() != row.data() && row[cell.data() - row.data() - 1] == '"';
}

/// Whether `mark` occurs, and only in quotes, if the cells are cut at `separator`.
bool is_only_in_quotes(char mark, char separator, std::string_view lines, const Reading& reading) {
  bool is_quoted = false, is_bare = false;
  const auto visit = [&](const Cells& cells, std::string_view row) {
    is_bare = is_bare || (row.find(mark) != npos && std::ranges::none_of(cells, holds(mark)));
    for (const std::string_view cell : cells) {
      if (holds(mark)(cell)) (was_quoted(cell, row) ? is_quoted : is_bare) = true;
    }
  };
  return for_first_rows(lines, {.separator = separator}, reading, visit) && is_quoted && !is_bare;
}

/// Whether `mark` stands inside labels that values follow, as in "gi|12|x,gi|34|y,5". Headers and gaps have no value.
bool is_only_in_labels(char mark, char separator, std::string_view lines, const Reading& reading) {
  const auto is_label = [&](std::string_view cell) {
    // In "A,<tab>B,<tab>5" the tabs are padding, and in "Oak, old|B|7,5|8,5" no comma separates.
    const std::size_t place = cell.find(mark);
    if (place == 0 || place + 1 == cell.size() || holds('"')(cell)) return false;
    return separator != ',' || (is_letter(cell[0]) && !holds(' ')(cell));
  };
  std::size_t rows = 0, rows_with_values = 0;
  bool all_fit = true;
  const auto visit = [&](const Cells& cells, std::string_view row) {
    if (row.find(mark) == npos) return;
    // Any label may have spaces, so they separate only where the marks are in the first two words, or in a header.
    const std::size_t labels = separator == ' ' && std::ranges::any_of(cells, looks_numeric) ? 2 : cells.size();
    bool has_value = false;
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const bool is_number = looks_numeric(cells[k]), has_mark = !is_number && holds(mark)(cells[k]);
      has_value = is_number || (has_value && !has_mark);
      all_fit = all_fit && (!has_mark || (is_label(cells[k]) && k < labels));
    }
    all_fit = all_fit && cells.size() > 2;
    ++rows;
    if (has_value) ++rows_with_values;
  };
  return for_first_rows(lines, {.separator = separator}, reading, visit) && all_fit && rows_with_values > 0 &&
         2 * rows_with_values >= rows;
}

/// Whether a mark is text between other separators. The numbers in such text would otherwise outvote the values.
bool is_text(char mark, std::string_view lines, const Reading& reading) {
  // Outside quotes, a mark gives way only to those before it.
  constexpr std::string_view separators = "\t;, |";
  return std::ranges::any_of(separators, [&](char other) {
    if (other == mark || lines.find(other) == npos || is_only_in_quotes(other, mark, lines, reading)) return false;
    return is_only_in_quotes(mark, other, lines, reading) ||
           (separators.find(other) < separators.find(mark) && is_only_in_labels(mark, other, lines, reading));
  });
}

/// Whether a second cell starts with '#', as in "#1,#2,5".
bool has_hash_labels(std::string_view lines, Dialect dialect, const Reading& reading) {
  dialect.hash_labels = true;
  bool found = false;
  for_first_rows(lines, dialect, reading, [&](const Cells& cells, std::string_view row) {
    if (cells.size() < 2 || cells[1].size() < 2 || cells[1][0] != '#' || row.find("\"#") != npos) return;
    const bool is_remark = dialect.separator == ' ' && looks_numeric(cells[0]) && !looks_numeric(cells.back());
    found = found || (!is_remark && (is_digit(cells[1].back()) || is_letter(cells[1].back())) && cells[1] != "#N/A");
  });
  return found;
}

}  // namespace

Dialect detect_dialect(std::string_view lines, const Reading& reading) {
  Dialect best{.separator = ' '};
  Score best_score;
  for (const char separator : {'\t', ';', '|', ','}) {
    if (lines.find(separator) == npos || (separator == '\t' && tabs_are_padding(lines, reading))) continue;
    if (is_text(separator, lines, reading)) continue;
    Dialect dialect{.separator = separator};
    dialect.hash_labels = has_hash_labels(lines, dialect, reading);
    const Score score = score_of(lines, dialect, reading);
    if (score.is_empty && lines.find('"') == npos) return dialect;
    if (score.any_rows == 0 || (score.spaced_rows > score.rows && !score.is_certain)) continue;
    // In a tie the earlier one wins, as "A;B;6,5" needs.
    const bool is_better =
        score.numbers > best_score.numbers || (best_score.numbers == 0 && score.any_rows > best_score.any_rows);
    if (is_better) best = dialect, best_score = score;
  }
  if (best.separator == ' ') best.hash_labels = has_hash_labels(lines, best, reading);
  return best;
}

}  // namespace edmc::io
