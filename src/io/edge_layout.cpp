// Which column of an edge list holds what.
#include <fmt/core.h>

#include "io/edge_list.hpp"
#include "io/units.hpp"

namespace edmc::io {
namespace {

using Columns = std::vector<std::size_t>;
using Surplus = EdgeLayout::Surplus;

Columns columns_where(std::size_t count, const std::function<bool(std::size_t)>& holds) {
  Columns columns;
  for (std::size_t column = 0; column < count; ++column) {
    if (holds(column)) columns.push_back(column);
  }
  return columns;
}

/// R's write.table starts each row with its name, which has no cell in the header.
bool has_row_names(const SampleRow& header, SampleRows body, std::size_t value_column) {
  return !body.empty() && std::ranges::all_of(body, [&](const SampleRow& row) {
    return row.filled == header.filled + 1 && is_digits(row[0].text) &&
           ((row[0].is_quoted && !row[header.filled].is_quoted) || row[value_column].kind == Kind::text);
  });
}

/// Completes and checks the roles that a header names.
class HeaderRoles {
 public:
  HeaderRoles(SampleRow header, SampleRows body, Reading& reading)
      : header_(std::move(header)), body_(body), names_(header_), reading_(reading) {
    if (has_row_names(header_, body_, names_.column(Role::distance))) {
      header_.cells.insert(header_.cells.begin(), SampleCell()), ++header_.filled;
      names_ = NamedColumns(header_);
    }
  }

  EdgeLayout layout(char separator) {
    if (names_.rivals) refuse_both(names_.rivals->first, names_.rivals->second);
    if (names_.has(Role::lower) != names_.has(Role::upper)) fail("bounds need both a column lower and a column upper");
    find_unit();
    if (!names_.has_values()) find_distance();
    if (!names_.has_ends()) find_ends();
    if (names_.has(Role::sd) && names_.has(Role::weight))
      refuse_both(names_.column(Role::sd), names_.column(Role::weight));
    check_units();
    for (const std::size_t column : unused(true))
      reading_.note(fmt::format("The column {} is not used.", name(column)));
    const bool ends_in_remarks = separator == ' ' && names_.roles.back() <= Role::unit;
    return {names_.roles, ends_in_remarks ? Surplus::anything : Surplus::nothing};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { reading_.fail(header_.line, cause); }
  [[nodiscard]] std::string name(std::size_t column) const { return in_quotes(header_[column].text); }

  [[noreturn]] void refuse_both(std::size_t one, std::size_t other) const {
    fail(fmt::format("the columns {} and {} say the same thing; remove or rename one", name(one), name(other)));
  }

  /// The named columns without a role: those that hold numbers, or all.
  [[nodiscard]] Columns unused(bool numeric) const {
    return columns_where(header_.filled, [&](std::size_t column) {
      const bool is_free = names_.roles[column] == Role::other && header_[column].kind != Kind::blank;
      return is_free && (!numeric || is_numeric_column(body_, column));
    });
  }

  /// By its content too, since a unit may also be a radio.
  void find_unit() {
    for (const std::size_t column : unused(false)) {
      const auto has_unit = [&](const SampleRow& row) { return !unit_named(row[column].text).empty(); };
      const std::string key = ColumnName(header_[column].text).key;
      if ((key.ends_with("unit") || key.ends_with("units") || key == "uom") && std::ranges::any_of(body_, has_unit))
        names_.roles[column] = Role::unit;
    }
  }

  void find_distance() {
    Columns numeric = unused(true);
    if (!names_.has_ends() && unused(false).size() == 3 && !names_.has(Role::weight)) numeric = {unused(false)[2]};
    // Graph libraries call the length of an edge its weight.
    if (names_.has(Role::weight) && (numeric.empty() || unused(false).size() == (names_.has_ends() ? 0 : 2))) {
      numeric = {names_.column(Role::weight)};
    } else if (names_.has(Role::weight) || numeric.size() != 1) {
      fail("no column is named distance, squared_distance, or lower and upper; name the one that holds the distances");
    }
    names_.roles[numeric[0]] = Role::distance;
    reading_.note(fmt::format("The column {} is read as the distance.", name(numeric[0])));
  }

  void find_ends() {
    Columns ends = unused(false);
    if (ends.size() > 2)
      std::erase_if(ends, [&](std::size_t column) { return count_in_column(body_, column, Kind::text) == 0; });
    if (ends.size() < 2)
      ends = columns_where(header_.filled, [&](std::size_t k) { return names_.roles[k] == Role::other; });
    // Of more columns of text, the two that lead the row and stand next to the distance.
    if (ends.size() > 2 && ends[1] == 1 && names_.roles[2] != Role::other) ends.resize(2);
    if (ends.size() != 2)
      fail("it is not clear which two columns hold the ends of each distance; name them from and to");
    names_.roles[ends[0]] = Role::from, names_.roles[ends[1]] = Role::to;
  }

  /// Values are used as they stand, so all their columns have to be in one unit, and all squared or none.
  void check_units() {
    const Columns values = columns_where(header_.filled, [&](std::size_t k) {
      return names_.roles[k] >= Role::distance && names_.roles[k] <= Role::sd;
    });
    const std::size_t first = std::min(names_.column(Role::distance), names_.column(Role::lower));
    const ColumnName lead(header_[first].text);
    for (const std::size_t column : values) {
      const ColumnName other(header_[column].text);
      const bool differs = names_.roles[column] != Role::sd && other.is_squared() != lead.is_squared();
      if (differs || (!lead.unit.empty() && !other.unit.empty() && lead.unit != other.unit)) {
        fail(fmt::format("the columns {} and {} are in different units; convert one", name(first), name(column)));
      }
    }
    if (lead.is_squared()) reading_.input.problem.squared = true;
  }

  SampleRow header_;
  SampleRows body_;
  NamedColumns names_;
  Reading& reading_;
};

/// Whether one of the first two cells of the first row stands there in a later row too.
bool starts_with_label(SampleRows rows) {
  const auto is_in = [](const SampleCell& cell, const SampleRow& row) {
    return !cell.text.empty() && (row[0].text == cell.text || row[1].text == cell.text);
  };
  return std::ranges::any_of(rows.subspan(1),
                             [&](const SampleRow& row) { return is_in(rows[0][0], row) || is_in(rows[0][1], row); });
}

/// Whether the first row is a header in words that are not known, and not a row with a faulty number.
bool is_foreign_header(SampleRows rows) {
  const SampleRow& first = rows[0];
  const auto has_figure = [](const SampleCell& cell) { return is_digit(cell.text[0]) || cell.kind == Kind::gap; };
  return rows.size() > 1 && first.count(Kind::text) >= 3 && first.count(Kind::number) == 0 &&
         !std::ranges::any_of(first.cells, has_figure) && !starts_with_label(rows);
}

EdgeLayout layout_by_content(SampleRows rows, const Reading& reading) {
  const std::size_t width = widest(rows);
  Columns used =
      columns_where(width, [&](std::size_t k) { return count_in_column(rows, k, Kind::blank) < rows.size(); });
  if (used.size() < 3) used = {0, 1, 2};
  const auto is_numeric = [&](std::size_t k) { return is_numeric_column(rows, used[k]); };
  const auto is_text = [&](std::size_t k) { return count_in_column(rows, used[k], Kind::text) == rows.size(); };
  const std::size_t value = !is_text(2) ? 2 : is_numeric(0) && is_text(1) ? 0 : is_text(0) && is_numeric(1) ? 1 : 2;
  EdgeLayout layout{std::vector(used[2] + 1, Role::other),
                    reading.format == Format::edges ? Surplus::anything : Surplus::words};
  layout.roles[used[value]] = Role::distance;
  layout.roles[used[value == 0 ? 1 : 0]] = Role::from, layout.roles[used[value == 2 ? 1 : 2]] = Role::to;
  return layout;
}

}  // namespace

EdgeLayout layout_by_header(SampleRow header, SampleRows body, char separator, Reading& reading) {
  return HeaderRoles(std::move(header), body, reading).layout(separator);
}

EdgeLayout edge_layout(Sample& sample, Reading& reading) {
  const SampleRows rows = sample.rows;
  const NamedColumns names(rows[0]), commented(sample.comment);
  const bool is_named =
      rows[0].count(Kind::text) >= 2 && (names.is_telling || (names.has_ends() && names.has_values()));
  const std::size_t value = std::min(names.column(Role::distance), names.column(Role::lower));
  const bool has_figures = rows[0].count(Kind::number) > 0 && !(names.has_ends() && value != npos);
  if ((is_named && !has_figures) || is_foreign_header(rows)) {
    EdgeLayout layout = layout_by_header(rows[0], rows.subspan(1), sample.dialect.separator, reading);
    sample.drop(1);
    return layout;
  }
  if (commented.has_ends() && commented.has_values() && sample.comment.filled == widest(rows)) {
    return layout_by_header(sample.comment, rows, sample.dialect.separator, reading);
  }
  // Too short for a distance: a title, or the counts of points and pairs.
  const bool is_short = rows.size() > 1 && rows[1].filled >= 3 && rows[0].cells.size() < 3;
  const bool is_counts = rows[0].count(Kind::number) == 2 && to_count(rows[0][1].text) >= rows.size() - 1;
  if (is_short && (is_counts || !starts_with_label(rows))) sample.drop_titles(1, reading);
  return layout_by_content(sample.rows, reading);
}

std::optional<EdgeLayout> nmr_layout(SampleRows rows, bool is_certain) {
  const std::size_t width = rows[0].filled, lower = width == 10 ? 4 : 2;
  if (width != 4 && width != 8 && width != 10) return std::nullopt;
  const auto fits = [&](const SampleRow& row) {
    const bool has_bounds = row[lower].value() && row[lower].value() <= row[lower + 1].value();
    const bool has_names = width == 4 || row[width - 1].kind != Kind::number;
    return row.filled == width && is_digits(row[0].text) && is_digits(row[1].text) && has_bounds && has_names;
  };
  // Names make the form plain, so that a faulty row can be refused for its fault.
  if (!is_certain && !(width == 4 ? std::ranges::all_of(rows, fits) : fits(rows[0]))) return std::nullopt;
  EdgeLayout layout{std::vector(width, Role::other)};
  layout.roles[0] = Role::from, layout.roles[1] = Role::to;
  layout.roles[lower] = Role::lower, layout.roles[lower + 1] = Role::upper;
  return layout;
}

}  // namespace edmc::io
