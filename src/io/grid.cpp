#include "io/grid.hpp"

#include <fmt/core.h>

#include "model/large_pages.hpp"

namespace edmc::io {
namespace {

using Row = std::vector<Entry>;

constexpr const char* other_forms =
    "For one group against another, use --format labelled if both sides have labels, or else --format rectangle; for a "
    "list of pairs, use --format edges";

bool is_zero(const Entry& entry) { return NumberParts::is_zero(entry.value); }

bool agree(const Number& one, const Number& other) {
  const bool same_digits = NumberParts::is_short(one) && NumberParts::is_short(other) &&
                           NumberParts::digits(one) == NumberParts::digits(other) &&
                           NumberParts::last_place(one) == NumberParts::last_place(other);
  return same_digits || one == other;
}

/// The entries of a sorted row before the diagonal, on it and after it.
struct Parts {
  std::span<Entry> lower, diagonal, upper;
  /// Whether they hold a value above zero, and whether any value is negative.
  bool lower_is_used = false, upper_is_used = false, has_negative = false;
};

Parts split(Row& row, Index point) {
  if (!std::ranges::is_sorted(row, {}, &Entry::column)) std::ranges::stable_sort(row, {}, &Entry::column);
  const auto diagonal = std::ranges::lower_bound(row, point, {}, &Entry::column);
  const auto upper = std::ranges::upper_bound(row, point, {}, &Entry::column);
  Parts parts{{row.begin(), diagonal}, {diagonal, upper}, {upper, row.end()}};
  parts.lower_is_used = !std::ranges::all_of(parts.lower, is_zero);
  parts.upper_is_used = !std::ranges::all_of(parts.upper, is_zero);
  parts.has_negative = std::ranges::any_of(row, NumberParts::is_negative, &Entry::value);
  return parts;
}

class Halves {
 public:
  Halves(Grid grid, Reading& reading)
      : grid_(std::move(grid)), rows_(grid_.size()), reading_(reading), problem_(reading.input.problem) {
    reading.context.parallel_for(grid_.size(), 256, [&](std::size_t begin, std::size_t end) {
      poll(begin);
      for (std::size_t point = begin; point < end; ++point) rows_[point] = split(grid_[point], point);
    });
  }

  /// Tools that compute distances from inner products leave rounding errors on the diagonal.
  void check_diagonal() {
    std::vector<const Entry*> faults;
    for (const Parts& row : rows_) {
      for (const Entry& entry : row.diagonal) {
        if (!is_zero(entry)) faults.push_back(&entry);
      }
    }
    if (faults.empty()) return;
    const double noise = 1e-7 * largest_size();
    for (const Entry* entry : faults) {
      if (NumberParts::form(entry->value) == NumberParts::Form::decimal && std::abs(entry->value.to_double()) <= noise)
        continue;
      const std::string hint =
          2 * faults.size() <= rows_.size() || rows_.size() < 2
              ? std::string()
              : fmt::format("; the table looks like coordinates or similarities, not distances. {}", other_forms);
      reading_.fail(entry->line,
                    fmt::format("the diagonal has {} for {}, but a point is at distance 0 from itself{}",
                                printable(entry->value.to_string()), in_quotes(problem_.labels[entry->column]), hint));
    }
    reading_.note(fmt::format("Values on the diagonal such as {} are taken as rounding errors, and as 0.",
                              printable(faults[0]->value.to_string())));
  }

  void check_signs() const {
    for (Index point = 0; point < rows_.size(); ++point) {
      if (!rows_[point].has_negative) continue;
      for (const Entry& entry : grid_[point]) {
        if (!NumberParts::is_negative(entry.value) || entry.column == point) continue;
        reading_.fail(entry.line, pair_text(problem_, point, entry.column) + ": " + negative_cause(entry.value));
      }
    }
  }

  /// A half of zeros is unused if one of them faces a length in the other half.
  void drop_unused_half() {
    const bool lower_is_used = std::ranges::any_of(rows_, &Parts::lower_is_used);
    if (lower_is_used == std::ranges::any_of(rows_, &Parts::upper_is_used)) return;
    const auto zeros = lower_is_used ? &Parts::upper : &Parts::lower;
    for (Index point = 0; point < rows_.size(); ++point) {
      if (std::ranges::none_of(rows_[point].*zeros,
                               [&](const Entry& entry) { return has_length(entry.column, point); }))
        continue;
      for (Parts& row : rows_) row.*zeros = {};
      return reading_.note(fmt::format("The {} half of the table is all zeros, and is taken as unused.",
                                       lower_is_used ? "upper" : "lower"));
    }
  }

  void emit(bool skips_zeros) {
    const Grid mirrored = mirror_lower_half();
    std::vector<std::size_t> first(rows_.size() + 1);
    for (Index point = 0; point < rows_.size(); ++point)
      first[point + 1] = first[point] + rows_[point].upper.size() + mirrored[point].size();
    if (first.back() > limits::distances)
      reading_.fail(0, fmt::format("more than the limit of {} distances", limits::distances));
    problem_.distances = vector_in_large_pages<Distance>(first.back(), {}, &reading_.context);
    problem_.lines = vector_in_large_pages<Line>(first.back(), 0, &reading_.context);
    reading_.context.parallel_for(rows_.size(), std::max<std::size_t>(64, rows_.size() / 256),
                                  [&](std::size_t begin, std::size_t end) {
                                    for (Index point = begin; point < end; ++point)
                                      poll(point), emit_row(point, mirrored[point], first[point]);
                                  });
    if (skips_zeros) drop_zeros();
  }

 private:
  /// Merges the two halves of a row into the distances from `place` on.
  void emit_row(Index point, const Row& mirrored, std::size_t place) const {
    const auto add = [&](const Entry& entry) {
      problem_.distances[place] = {point, entry.column, entry.value};
      problem_.lines[place++] = entry.line;
    };
    auto other = mirrored.begin();
    for (const Entry& entry : rows_[point].upper) {
      while (other != mirrored.end() && other->column < entry.column) add(*other++);
      add(entry);
    }
    std::for_each(other, mirrored.end(), add);
  }

  void drop_zeros() const {
    std::size_t kept = 0;
    for (std::size_t k = 0; k < problem_.distances.size(); ++k) {
      if (NumberParts::is_zero(problem_.distances[k].value)) continue;
      std::swap(problem_.distances[kept], problem_.distances[k]), problem_.lines[kept++] = problem_.lines[k];
    }
    problem_.distances.resize(kept), problem_.lines.resize(kept);
    problem_.distances.shrink_to_fit(), problem_.lines.shrink_to_fit();
  }

  void poll(std::size_t point) const {
    if (point % 64 == 0 && point > 0) reading_.context.check();
  }

  [[nodiscard]] double largest_size() const {
    double largest = 0;
    for (std::size_t point = 0; point < grid_.size(); ++point) {
      poll(point);
      for (const Entry& entry : grid_[point]) largest = std::max(largest, entry.value.to_double());
    }
    return largest;
  }

  [[nodiscard]] bool has_length(Index row, Index column) const {
    const auto found = std::ranges::lower_bound(grid_[row], column, {}, &Entry::column);
    return found != grid_[row].end() && found->column == column && !is_zero(*found);
  }

  /// The entries of the lower half that the upper half does not repeat, moved to where it would have them.
  /// Columns are taken in narrow bands, so that the rows that are walked stay in the cache.
  [[nodiscard]] Grid mirror_lower_half() const {
    Grid mirrored(rows_.size());
    const std::size_t band = std::max<std::size_t>(64, rows_.size() / 64);
    reading_.context.parallel_for(rows_.size(), band, [&](std::size_t begin, std::size_t end) {
      std::vector<std::span<const Entry>> ahead;
      for (std::size_t column = begin; column < end; ++column) ahead.emplace_back(rows_[column].upper);
      for (Index point = begin; point < rows_.size(); ++point) {
        poll(point);
        const std::span<const Entry> lower = rows_[point].lower;
        for (auto entry = std::ranges::lower_bound(lower, begin, {}, &Entry::column);
             entry != lower.end() && entry->column < end; ++entry) {
          std::span<const Entry>& upper = ahead[entry->column - begin];
          __builtin_prefetch(upper.data() + std::min<std::size_t>(upper.size(), 6));
          while (!upper.empty() && upper[0].column < point) upper = upper.subspan(1);
          if (!upper.empty() && upper[0].column == point && agree(upper[0].value, entry->value)) continue;
          mirrored[entry->column].push_back({entry->value, point, entry->line});
        }
      }
    });
    return mirrored;
  }

  Grid grid_;
  std::vector<Parts> rows_;
  Reading& reading_;
  Problem& problem_;
};

}  // namespace

void add_distances(Grid grid, const Values& values, Reading& reading) {
  Index points = grid.size();
  for (const Row& row : grid) {
    if (grid.size() == reading.input.problem.labels.size()) break;
    for (const Entry& entry : row) points = std::max(points, entry.column + 1);
  }
  grid.resize(points);
  Halves halves(std::move(grid), reading);
  halves.check_diagonal();
  halves.check_signs();
  if (!values.zero_is_missing()) halves.drop_unused_half();
  halves.emit(values.zero_is_missing());
}

void add_unlabelled(Grid grid, std::size_t rows, std::size_t columns, const Values& values, Reading& reading) {
  const bool is_rectangle = reading.format == Format::rectangle;
  if (rows != columns && !is_rectangle) refuse_shape(rows, columns, reading);
  number_points(is_rectangle ? rows + columns : rows, reading);
  for (std::size_t k = 0; is_rectangle && k < grid.size(); ++k) {
    for (Entry& entry : grid[k]) entry.column += rows;
  }
  add_distances(std::move(grid), values, reading);
}

void number_points(std::size_t count, Reading& reading) {
  std::vector<std::string>& labels = reading.input.problem.labels;
  labels.reserve(count);
  while (labels.size() < count) labels.push_back(std::to_string(labels.size() + 1));
}

void refuse_shape(std::size_t rows, std::size_t columns, const Reading& reading) {
  const bool is_narrow = columns >= 2 && columns <= 4 && rows > columns;
  reading.fail(
      0, fmt::format(
             "a table of {} and {} is not square{}. {}", counted(rows, "row"), counted(columns, "column"),
             is_narrow ? ": it looks like coordinates, not distances" : ": it may be cut short, or hold coordinates",
             other_forms));
}

}  // namespace edmc::io
