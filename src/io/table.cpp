// Which point each row and each column of a table stands for.
#include "io/table.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "io/column_names.hpp"

namespace edmc::io {
namespace {

using Labels = std::vector<std::string>;

/// As R and pandas name what has no names: V1, V2, ..., or X1, ..., or numbers from 0 or 1.
bool are_stand_ins(const Labels& labels, bool numbers_count) {
  const auto count_from = [&](const std::string& prefix, std::size_t first) {
    return std::ranges::all_of(labels,
                               [&](const std::string& label) { return label == prefix + std::to_string(first++); });
  };
  return count_from("V", 1) || count_from("X", 1) || (numbers_count && (count_from("", 0) || count_from("", 1)));
}

class TableReader {
 public:
  TableReader(Table table, const Values& values, Reading& reading)
      : table_(std::move(table)),
        rows_(table_.rows),
        values_(values),
        reading_(reading),
        labels_(reading.input.problem.labels) {
    std::tie(columns_, is_ragged_) = align_rows(table_, reading);
    reading.input.form = is_ragged_ ? "triangle" : "table";
    if (ColumnName(table_.corner).is_squared()) reading.input.problem.squared = true;
    for (const std::string& cell : table_.columns)
      add_label(column_labels_, column_of_, cell, table_.header_line, "columns");
  }

  void read() {
    if (!table_.has_row_labels) return table_.header_line != 0 ? read_under_header() : read_bare();
    const bool is_rectangle = reading_.format == Format::rectangle;
    if (table_.header_line == 0 && rows_.size() != columns_ && !is_rectangle)
      refuse_shape(rows_.size(), columns_, reading_);
    if (columns_ == 0) refuse_shape(rows_.size(), 0, reading_);
    // Atoms and the like repeat their names, which is not the fault to report.
    if (reading_.format == Format::detect && rows_.size() > columns_ + 1) refuse_coordinates();
    for (const TableRow& row : rows_) add_label(row_labels_, row_of_, row.lead, row.line, "rows");
    if (table_.header_line == 0 && !is_rectangle) return read_in_order(row_labels_);
    while (column_labels_.size() < columns_) {
      add_label(column_labels_, column_of_, std::to_string(rows_.size() + column_labels_.size() + 1), 0, "columns");
    }
    const auto shared = static_cast<std::size_t>(
        std::ranges::count_if(row_labels_, [&](const std::string& label) { return column_of_.contains(label); }));
    const bool sides_match = shared == rows_.size() && shared == columns_;
    if (!sides_match && !is_rectangle) {
      if (is_square_by_position(shared)) return read_renamed_square();
      refuse_totals();
      check_two_groups(shared);
    }
    read_by_labels(shared);
  }

 private:
  using Places = std::unordered_map<std::string, Index>;

  void add_label(Labels& labels, Places& places, const std::string& cell, Line line, const char* side) const {
    if (labels.size() % 4096 == 4095) reading_.context.check();
    labels.push_back(reading_.label(cell, line));
    if (places.emplace(labels.back(), labels.size() - 1).second) return;
    reading_.fail(line, fmt::format("two {} have the label {}", side, in_quotes(labels.back())));
  }

  [[nodiscard]] bool all_entries(const std::function<bool(std::size_t row, std::size_t column)>& holds) const {
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      const std::vector<Entry>& entries = rows_[k].entries;
      if (!entries.empty() && !(holds(k, entries.front().column) && holds(k, entries.back().column))) return false;
    }
    return true;
  }

  [[nodiscard]] std::size_t on_diagonal(bool (TableRow::*has)(std::size_t) const) const {
    std::size_t count = 0;
    for (std::size_t k = 0; k < rows_.size(); ++k) count += (rows_[k].*has)(k);
    return count;
  }

  /// A triangle with no diagonal has lengths where a diagonal would have zeros, and lacks a row and a column.
  [[nodiscard]] bool lacks_diagonal() const {
    return on_diagonal(&TableRow::has_length_at) > on_diagonal(&TableRow::has_zero_at);
  }

  Grid take_grid(std::size_t first_row = 0) {
    Grid grid(first_row);
    for (TableRow& row : rows_) grid.push_back(std::move(row.entries));
    return grid;
  }

  void read_in_order(Labels labels, std::size_t first_row = 0) {
    labels_ = std::move(labels);
    add_distances(take_grid(first_row), values_, reading_);
  }

  void read_bare() {
    const std::size_t count = rows_.size();
    const bool is_lower = all_entries(std::greater_equal()), is_upper = all_entries(std::less_equal());
    if (count != columns_ || reading_.format == Format::rectangle || !lacks_diagonal() || (!is_lower && !is_upper)) {
      return add_unlabelled(take_grid(), count, columns_, values_, reading_);
    }
    if (is_lower && is_upper && count > 1 && !is_ragged_)
      return add_unlabelled(take_grid(), count, count, values_, reading_);
    const bool starts_narrow = is_lower && rows_.front().filled <= rows_.back().filled;
    Grid grid = take_grid(starts_narrow ? 1 : 0);
    for (std::size_t k = 0; k < count && !starts_narrow; ++k) {
      for (Entry& entry : grid[k]) ++entry.column;
    }
    reading_.input.form = "triangle without a diagonal";
    number_points(count + 1, reading_);
    add_distances(std::move(grid), values_, reading_);
  }

  void read_under_header() {
    if (rows_.size() == columns_ && on_diagonal(&TableRow::has_zero_at) > 0) return read_in_order(column_labels_);
    refuse_coordinates();
    if (rows_.size() == columns_) return read_in_order(column_labels_);
    if (rows_.size() + 1 == columns_) {
      if (all_entries(std::less())) return read_in_order(column_labels_);
      if (all_entries(std::greater_equal()) && lacks_diagonal()) return read_in_order(column_labels_, 1);
    }
    const auto word = std::ranges::find_if_not(table_.columns, looks_numeric);
    reading_.fail(
        table_.header_line,
        fmt::format(
            "this line is read as a header{}, but it has {} for {}. The table may be cut short, or hold coordinates; "
            "if its first column holds labels, use --format labelled",
            word == table_.columns.end() ? "" : ", since " + in_quotes(*word) + " is not a number",
            counted(columns_, "label"), counted(rows_.size(), "row")));
  }

  /// Whether the two sides are the same points under different names, as where R rewrites the names of columns.
  [[nodiscard]] bool is_square_by_position(std::size_t shared) const {
    if (rows_.size() != columns_) return false;
    for (std::size_t k = 0; k < columns_; ++k) {
      const auto place = column_of_.find(row_labels_[k]);
      if (place != column_of_.end() && place->second != k) return false;
    }
    const std::size_t zeros = on_diagonal(&TableRow::has_zero_at);
    if (2 * shared > columns_ || 2 * zeros > columns_ || are_stand_ins(column_labels_, false)) return true;
    if (on_diagonal(&TableRow::has_length_at) > 0) return false;
    if (shared > 0 || is_ragged_ || are_stand_ins(row_labels_, true)) return true;
    reading_.fail(table_.header_line,
                  "rows and columns have different labels and an empty diagonal; give them the same labels if they are "
                  "the same points, or else use --format rectangle");
  }

  void read_renamed_square() {
    const bool columns_name = are_stand_ins(row_labels_, true) && !are_stand_ins(column_labels_, true);
    const auto [row, column] = std::ranges::mismatch(row_labels_, column_labels_);
    reading_.note(fmt::format("Rows and columns are matched by position, as {} and {}, and named by the {}.",
                              in_quotes(*row), in_quotes(*column), columns_name ? "columns" : "rows"));
    read_in_order(columns_name ? column_labels_ : row_labels_);
  }

  void refuse_coordinates() const {
    const auto count = static_cast<std::size_t>(std::ranges::count_if(
        column_labels_, [](const std::string& label) { return ColumnName(label).is_coordinate(); }));
    const bool are_few =
        count < std::min<std::size_t>(2, columns_) || (2 * count < columns_ && count < 3 && columns_ > 6);
    std::string joined;
    for (std::size_t k = 0; k < column_labels_.size() && columns_ <= 3; ++k)
      joined += ColumnName(column_labels_[k]).key + '/';
    if (are_few && !is_one_of(joined, "e/n/ n/e/ e/n/h/ n/e/h/ e/n/z/ n/e/z/")) return;
    reading_.fail(table_.header_line,
                  "the names of the columns look like coordinates, not distances. Known coordinates go in --anchors; "
                  "for distances of one group against another, use --format rectangle");
  }

  void refuse_totals() const {
    const auto check = [&](const std::string& label, const Places& other_side, Line line) {
      if (other_side.contains(label) || !is_one_of(lower_case(label), "total totals sum mean average")) return;
      reading_.fail(line,
                    in_quotes(label) + " looks like a summary, not a point; remove it, or else use --format rectangle");
    };
    check(row_labels_.back(), column_of_, rows_.back().line);
    check(column_labels_.back(), row_of_, table_.header_line);
  }

  /// Guards against reading something else as a table of one group against another.
  void check_two_groups(std::size_t shared) const {
    if (shared > 0) {
      const bool is_bare = are_stand_ins(column_labels_, true) && are_stand_ins(row_labels_, true) && lacks_diagonal();
      if (is_bare && row_labels_[0] == column_labels_[0]) refuse_shape(rows_.size(), columns_, reading_);
      return;
    }
    if (reading_.format == Format::labelled) return;
    refuse_coordinates();
    const bool has_pandas_columns = column_labels_[0] == "0" && are_stand_ins(column_labels_, true);
    if (is_ragged_ || has_pandas_columns || are_stand_ins(column_labels_, false))
      refuse_shape(rows_.size(), columns_, reading_);
    const auto word = std::ranges::find_if_not(table_.columns, looks_numeric);
    if (word != table_.columns.end() && !table_.corner.empty() && std::ranges::any_of(table_.columns, looks_numeric)) {
      reading_.fail(table_.header_line,
                    in_quotes(*word) + " is not a number; if this line is a header, use --format rectangle");
    }
  }

  void read_by_labels(std::size_t shared) {
    // A triangle may lack its first column or its first row: the side that has the first point comes first.
    const bool rows_come_first = row_of_.contains(column_labels_[0]);
    Places point_of;
    for (const Labels* side :
         {rows_come_first ? &row_labels_ : &column_labels_, rows_come_first ? &column_labels_ : &row_labels_}) {
      for (const std::string& label : *side) {
        if (point_of.emplace(label, labels_.size()).second) labels_.push_back(label);
      }
    }
    std::vector<Index> point_of_column;
    for (const std::string& label : column_labels_) point_of_column.push_back(point_of[label]);
    const bool is_in_place = std::ranges::is_sorted(point_of_column) && point_of_column.back() + 1 == columns_;
    Grid grid(labels_.size());
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      for (std::size_t e = 0; !is_in_place && e < rows_[k].entries.size(); ++e) {
        rows_[k].entries[e].column = point_of_column[rows_[k].entries[e].column];
      }
      grid[point_of[row_labels_[k]]] = std::move(rows_[k].entries);
    }
    if (shared == 0)
      reading_.input.form = fmt::format("table of {} against {}", counted(rows_.size(), "point"), columns_);
    if (shared == 0 && columns_ <= 3 && reading_.format == Format::detect) {
      reading_.note(
          fmt::format("The columns, such as {}, are read as points, and their values as distances, not coordinates.",
                      in_quotes(column_labels_[0])));
    }
    if (shared > 0 && shared < labels_.size() && !is_ragged_) note_one_sided_label();
    add_distances(std::move(grid), values_, reading_);
  }

  void note_one_sided_label() {
    const auto label = std::ranges::find_if(
        labels_, [&](const std::string& name) { return row_of_.contains(name) != column_of_.contains(name); });
    reading_.note(fmt::format("Rows and columns differ: {} has no {}.", in_quotes(*label),
                              row_of_.contains(*label) ? "column" : "row"));
  }

  Table table_;
  std::vector<TableRow>& rows_;
  const Values& values_;
  Reading& reading_;
  Labels& labels_;
  Labels row_labels_, column_labels_;
  Places row_of_, column_of_;
  std::size_t columns_ = 0;
  bool is_ragged_ = false;
};

}  // namespace

void read_table(Sample& sample, Reading& reading) {
  TableRows rows = read_table_rows(sample, reading);
  const Values values(reading, sample.dialect.decimal);
  TableReader(find_labels(std::move(rows), values, reading), values, reading).read();
}

}  // namespace edmc::io
