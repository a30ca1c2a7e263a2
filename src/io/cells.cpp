#include "io/cells.hpp"

#include <fmt/core.h>

#include "io/text_source.hpp"

namespace edmc::io {
namespace {

/// Where a comment follows a number, as in "6.5 # wet", the length of the number.
std::size_t length_before_comment(std::string_view cell) {
  const std::size_t hash = cell.find_first_not_of("0123456789.,eE+-/ ");
  const bool found = hash != npos && is_digit(cell[0]) && cell.substr(hash - 1).starts_with(" # ");
  return found ? hash : npos;
}

}  // namespace

CellCursor::CellCursor(std::string_view lines, Line first_line, const Dialect& dialect, const Reading& reading)
    : at_(lines.data()),
      end_(at_ + lines.size()),
      row_start_(at_),
      line_(first_line),
      row_line_(first_line),
      dialect_(dialect),
      point_(dialect.decimal == dialect.separator ? 256 : dialect.decimal),
      reading_(reading) {
  std::fill(plain_.begin() + '!', plain_.begin() + '~' + 1, true);
  for (const char special : {'"', '#', '%', '`', '|', dialect.separator})
    plain_[static_cast<unsigned char>(special)] = false;
}

const char* CellCursor::line_end(const char* from) const {
  return static_cast<const char*>(std::memchr(from, '\n', end_ - from));
}

const char* CellCursor::past_padding(const char* from) const {
  while (*from == ' ' || (*from == '\t' && dialect_.separator != '\t')) ++from;
  return from;
}

bool CellCursor::is_comment(const char* from) const {
  const std::string_view text(from, end_);
  if (text[0] != '#' && text[0] != '%') return text.starts_with("```");
  if (text.starts_with("#N/A")) return false;
  return !dialect_.hash_labels || is_space(text[1]) || text[1] == '\n';
}

/// Nothing but empty cells, or the rule under the header of a Markdown table.
bool CellCursor::is_empty_row(std::string_view line) const {
  if (line.find_first_not_of("|-: ") == npos && line.find("---") != npos && dialect_.separator == '|') return true;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (line.substr(k, 2) == "\"\"" && line.substr(k + 2, 1) != "\"") {
      ++k;
    } else if (!is_space(line[k]) && line[k] != dialect_.separator && line[k] != '\x1a') {
      return false;
    }
  }
  return true;
}

bool CellCursor::find_row() {
  for (; at_ != end_; ++at_, ++line_) {
    if (*at_ == '\n') continue;
    const char* const end = line_end(at_);
    if (is_comment(past_padding(at_)) || is_empty_row({at_, end})) {
      at_ = end;
      continue;
    }
    start_row();
    at_ = past_padding(at_);
    for (std::size_t k = 0; k < dialect_.margin; ++k) {
      const std::string_view text = cell();
      if (text.empty() && has_cell_) continue;
      reading_.fail(row_line_, fmt::format("{} stands in a column that is empty in the rows above", in_quotes(text)));
    }
    return true;
  }
  return false;
}

void CellCursor::skip_spaces_between_cells() {
  at_ = past_padding(at_);
  if (*at_ == '#' && is_comment(at_)) at_ = line_end(at_);
  if (*at_ == '\n') ++at_, ++line_, has_cell_ = false;
}

std::string_view CellCursor::unusual_cell() {
  at_ = past_padding(at_);
  if (at_quote()) {
    if (const auto text = quoted_cell()) return *text;
  }
  const char* end = at_;
  while (!ends_cell(*end) && !(*end == '\t' && dialect_.separator == ' ')) ++end;
  std::string_view text(at_, end);
  if (const std::size_t length = length_before_comment(text); length != npos)
    text = text.substr(0, length), end = line_end(end);
  leave_cell(end);
  return trimmed(text);
}

/// Gives nothing, and moves nowhere, if the quotes are part of a longer cell on one line.
std::optional<std::string_view> CellCursor::quoted_cell() {
  // Inside quotes, CSV doubles a quote, and R's write.table puts a backslash before it.
  const auto is_escape = [&](const char* at) {
    return (*at == '"' || (*at == '\\' && dialect_.separator == ' ')) && at[1] == '"';
  };
  const char* close = at_ + 1;
  bool has_escapes = false;
  for (; close != end_ && (*close != '"' || is_escape(close)); ++close) {
    if (is_escape(close)) has_escapes = true, ++close;
  }
  if (close == end_) {
    throw UnclosedQuote(
        fmt::format("{}, line {}: a quote is never closed", printable(reading_.input.problem.source, 4096), line_));
  }
  std::string_view text(at_ + 1, close);
  const auto breaks = static_cast<Line>(std::ranges::count(text, '\n'));
  const char* const end = dialect_.separator == ' ' ? close + 1 : past_padding(close + 1);
  const bool closes_cell = ends_cell(*end) || *end == '\t';
  // Two ditto marks would swallow the rows between them.
  const bool is_ditto = breaks > 0 && ends_cell(text[0]) && text.find(dialect_.separator) != npos;
  if (breaks > 0 && (is_ditto || !closes_cell)) reading_.fail(line_, "a quote is not closed on its line");
  if (!closes_cell) return std::nullopt;
  if (has_escapes) {
    std::string& plain = unescaped_.emplace_back();
    for (const char* at = at_ + 1; at != close; ++at) plain += *(is_escape(at) ? ++at : at);
    const std::size_t size = plain.size();
    text = {plain.append(TextSource::padding, '\0').data(), size};
  }
  line_ += breaks;
  leave_cell(end);
  return text;
}

}  // namespace edmc::io
