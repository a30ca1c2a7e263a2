#include "io/table_rows.hpp"

#include <fmt/core.h>

#include "io/blocks.hpp"
#include "io/limits.hpp"

namespace edmc::io {
namespace {

enum class Use : std::uint8_t { value, lead, none };

/// The lead is the first column, or else one that holds only words. Other columns of words are remarks.
std::vector<Use> column_uses(SampleRows rows, Reading& reading) {
  const SampleRows body = rows.subspan(1);
  std::vector<Use> uses = {Use::lead};
  for (std::size_t column = 1; body.size() > 1 && column < body[0].filled; ++column) {
    const bool is_words = std::ranges::all_of(
        body, [&](const SampleRow& row) { return row[column].kind == Kind::text && !is_digit(row[column].text[0]); });
    if (!is_words) continue;
    uses.resize(column + 1, Use::value);
    const bool is_under_corner = rows[0][0].kind == Kind::blank && rows[0][column].kind == Kind::text &&
                                 count_in_column(body, 0, Kind::number) == body.size();
    if (uses[0] == Use::lead && count_in_column(body, 0, Kind::text) == 0 && !is_under_corner) {
      uses[0] = Use::value, uses[column] = Use::lead;
    } else {
      uses[column] = Use::none;
      reading.note(fmt::format("Column {} holds words, and is not used.", column + 1));
    }
  }
  return uses;
}

SampleRow arranged(const SampleRow& row, std::span<const Use> uses) {
  SampleRow out{.cells = {row[std::ranges::find(uses, Use::lead) - uses.begin()]}, .line = row.line};
  out.filled = out[0].kind == Kind::blank ? 0 : 1;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (column < uses.size() && uses[column] != Use::value) continue;
    out.cells.push_back(row[column]);
    if (row[column].kind != Kind::blank) out.filled = out.cells.size();
  }
  return out;
}

/// Drops the first row, and sets the decimal mark. That row and the lead cells may be labels such as 1.5, so they
/// count only if no other cell has a mark, and they do not name each other.
void settle_decimal(Sample& sample, std::size_t lead, bool leads_are_words, Reading& reading) {
  const SampleRow first = sample.rows[0];
  sample.drop(1);
  const auto has_mark = [&](const SampleRow& row) {
    return std::ranges::any_of(row.cells, [&](const SampleCell& cell) {
      return &cell != &row[lead] && cell.kind == Kind::number && cell.text.find_first_of(".,") != npos;
    });
  };
  const bool names_rows = first[lead].kind != Kind::number && first[lead].kind != Kind::gap && !sample.rows.empty() &&
                          std::ranges::count(first.cells, sample.rows[0][lead].text, &SampleCell::text) > 0;
  const bool sides_count = !names_rows && std::ranges::none_of(sample.rows, has_mark);
  if (sides_count && first.count(Kind::text) <= 1) sample.rows.push_back(first);
  sample.settle_decimal([&](std::size_t column) { return column != lead || (sides_count && !leads_are_words); },
                        reading);
}

/// `entries` is scratch space, so that each row gets no more memory than it needs.
TableRow parse_row(CellCursor& cursor, std::span<const Use> uses, const Values& values, std::vector<Entry>& entries,
                   const Reading& reading) {
  TableRow row{.line = cursor.line()};
  std::size_t count = 0;
  for (std::size_t cell = 0; cursor.has_cell(); ++cell) {
    if (cell < uses.size() && uses[cell] != Use::value) {
      const std::string_view text = cursor.cell();
      if (uses[cell] == Use::lead) row.lead = text;
      continue;
    }
    if (cell >= limits::columns)
      reading.fail(row.line, fmt::format("the row has more than the limit of {} cells", limits::columns));
    if (count == entries.size()) entries.resize(2 * count + 16);
    Entry& entry = entries[count];
    entry.column = row.width++, entry.line = row.line;
    if (cursor.number(entry.value)) {
      count += !values.is_missing(entry.value), row.filled = row.width;
    } else if (const std::string_view text = cursor.cell(); !text.empty()) {
      count += values.read(text, row.line, entry.value), row.filled = row.width;
    }
  }
  row.entries.assign(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(count));
  return row;
}

}  // namespace

void TableRow::read_lead_as_value(const Values& values) {
  for (Entry& entry : entries) ++entry.column;
  if (Number value; values.read(lead, line, value)) entries.insert(entries.begin(), {value, 0, line});
  ++width, filled += filled > 0 || !lead.empty();
}

const Entry* TableRow::find(std::size_t column) const {
  const auto found = std::ranges::lower_bound(entries, column, {}, &Entry::column);
  return found != entries.end() && found->column == column ? &*found : nullptr;
}

bool TableRow::has_zero_at(std::size_t column) const {
  const Entry* entry = find(column);
  return entry != nullptr && NumberParts::is_zero(entry->value);
}

TableRow table_row(const SampleRow& cells, const Values& values) {
  TableRow row{.lead = cells[0].text, .line = cells.line};
  for (; row.width + 1 < cells.cells.size(); ++row.width) {
    const std::string& text = cells[row.width + 1].text;
    if (Number value; values.read(text, row.line, value)) row.entries.push_back({value, row.width, row.line});
    if (!text.empty()) row.filled = row.width + 1;
  }
  return row;
}

TableRows read_table_rows(Sample& sample, Reading& reading) {
  const std::vector<Use> uses = column_uses(sample.rows, reading);
  const std::size_t lead = std::ranges::find(uses, Use::lead) - uses.begin();
  TableRows table{.first = arranged(sample.rows[0], uses)};
  const SampleRows body = SampleRows(sample.rows).subspan(1);
  table.leads_are_words = body.empty() ? table.first[0].kind == Kind::text
                                       : !is_numeric_column(body, lead) && count_in_column(body, lead, Kind::text) > 0;
  settle_decimal(sample, lead, table.leads_are_words, reading);

  const Values values(reading, sample.dialect.decimal);
  std::array<std::vector<TableRow>, block_slots> blocks;
  std::array<std::vector<Entry>, block_slots> scratch;
  const auto parse = [&](std::size_t slot, CellCursor& cursor) {
    while (cursor.next_row()) blocks[slot].push_back(parse_row(cursor, uses, values, scratch[slot], reading));
  };
  for_each_block(sample.text, sample.dialect, reading, parse, [&](std::size_t slots) {
    for (std::vector<TableRow>& block : std::span(blocks).first(slots)) {
      std::ranges::move(block, std::back_inserter(table.rest));
      block.clear();
    }
    if (table.rest.size() > limits::declared_points)
      reading.fail(0, fmt::format("the table has more than the limit of {} rows", limits::declared_points));
  });
  return table;
}

}  // namespace edmc::io
