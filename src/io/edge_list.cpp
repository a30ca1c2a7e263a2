#include "io/edge_list.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "io/blocks.hpp"
#include "io/label_table.hpp"
#include "io/units.hpp"
#include "io/values.hpp"
#include "model/large_pages.hpp"

namespace edmc::io {
namespace {

struct EdgeRow {
  std::array<LabelTable::Key, 2> ends;
  Number value, upper;
  /// 0 where none is given.
  double sd = 0;
  /// The cell that may name the unit of the value.
  std::string_view unit;
  Line line = 0;
  bool is_known = false;
};

/// A row that has to wait for those before it: it has a new label, or it gives no distance.
struct WaitingRow {
  std::array<LabelTable::Key, 2> ends;
  std::uint32_t position = 0;
  bool is_known = false;
};

/// The rows of a block, in columns as a Problem has them. Their memory is used again, so that it stays in the cache.
struct alignas(64) EdgeBlock {
  std::vector<Distance> distances;
  std::vector<Line> lines;
  std::vector<Number> upper;
  std::vector<double> sd;
  std::vector<WaitingRow> waiting;
  /// The cells for units, where they change.
  std::vector<std::pair<std::string_view, Line>> units;

  void clear() { distances.clear(), lines.clear(), upper.clear(), sd.clear(), waiting.clear(), units.clear(); }

  /// Removes the rows whose two ends are one point.
  void drop_loops() {
    const auto drop_from = [&](auto& column) {
      std::size_t kept = 0;
      for (std::size_t k = 0; k < column.size(); ++k) {
        if (distances[k].a != distances[k].b) std::swap(column[kept++], column[k]);
      }
      column.resize(kept);
    };
    drop_from(lines), drop_from(upper), drop_from(sd), drop_from(distances);
  }
};

template <class Value>
void move_to_end(std::vector<Value>& all, std::vector<Value>& more) {
  all.insert(all.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

class EdgeReader {
 public:
  EdgeReader(const EdgeLayout& layout, const Sample& sample, Reading& reading)
      : layout_(layout),
        text_(sample.text),
        values_(reading, sample.dialect.decimal),
        labels_(reading),
        reading_(reading),
        problem_(reading.input.problem),
        has_bounds_(has(Role::lower)),
        has_sd_(has(Role::sd) || has(Role::weight)) {
    for (std::size_t column = 0; column < layout.roles.size(); ++column) {
      if (layout.roles[column] >= Role::from && layout.roles[column] < Role::sd) needed_cells_ = column + 1;
    }
  }

  void parse(std::size_t slot, CellCursor& cursor) {
    EdgeBlock& block = parsed_[slot];
    constexpr std::size_t usual_rows = 1024;
    block.distances.reserve(usual_rows), block.lines.reserve(usual_rows);
    std::array<EdgeRow, lag> rows;
    std::size_t count = 0;
    for (; cursor.next_row(); ++count) {
      EdgeRow& row = rows[count % lag];
      if (count >= lag) add_row(block, row);
      parse_row(row, cursor);
      labels_.prefetch(row.ends[0]), labels_.prefetch(row.ends[1]);
    }
    for (std::size_t k = count - std::min(count, lag); k < count; ++k) add_row(block, rows[k % lag]);
  }

  /// Numbers the new labels of a batch, in the order of the file.
  void settle() {
    std::size_t count = problem_.distances.size();
    for (EdgeBlock& block : parsed_) settle(block), count += block.distances.size();
    make_room(count);
    parsed_.swap(settled_);
  }

  /// Moves the settled batch into the problem, which may go on while the next is parsed.
  void store() {
    for (EdgeBlock& block : settled_) {
      move_to_end(problem_.distances, block.distances), move_to_end(problem_.lines, block.lines);
      move_to_end(problem_.upper, block.upper), move_to_end(problem_.sd, block.sd);
      block.clear();
    }
  }

  void finish() {
    if (problem_.labels.empty()) reading_.fail(0, "the list is empty: there is no row under the header");
    if (gaps_ > 0) {
      reading_.note(
          fmt::format("No distance is given in {}, the first on line {}.", counted(gaps_, "row"), first_gap_));
    }
    if (std::ranges::equal(problem_.upper, problem_.distances, {}, {}, &Distance::value))
      problem_.upper = std::vector<Number>();
    if (std::ranges::all_of(problem_.sd, [](double sd) { return sd == 0; })) problem_.sd.clear();
    if (const auto blank = std::ranges::find(problem_.sd, 0.0); blank != problem_.sd.end()) {
      reading_.fail(problem_.lines[blank - problem_.sd.begin()],
                    fmt::format("the {} is missing; give one in every row, or in none", spread_name()));
    }
  }

 private:
  /// A label is looked up this many rows after its place in the table was asked for.
  static constexpr std::size_t lag = 8;

  [[nodiscard]] bool has(Role role) const { return std::ranges::count(layout_.roles, role) > 0; }
  [[nodiscard]] const char* spread_name() const { return has(Role::sd) ? "sd" : "weight"; }

  void add_row(EdgeBlock& block, EdgeRow& row) const {
    const Index a = labels_.find(row.ends[0]), b = labels_.find(row.ends[1]);
    if (a == LabelTable::absent || b == LabelTable::absent || a == b || !row.is_known)
      block.waiting.push_back({row.ends, static_cast<std::uint32_t>(block.distances.size()), row.is_known});
    block.distances.push_back({a, b, std::move(row.value)});
    block.lines.push_back(row.line);
    if (has_bounds_) block.upper.push_back(std::move(row.upper));
    if (has_sd_) block.sd.push_back(row.sd);
    if (!row.unit.empty() && row.is_known && (block.units.empty() || block.units.back().first != row.unit))
      block.units.emplace_back(row.unit, row.line);
  }

  /// Values are used as they stand. In a column of units, any word is one.
  void require_one_unit(std::string_view cell, Line line) {
    std::string unit(unit_named(cell));
    if (unit.empty() && has(Role::unit)) unit = lower_case(cell);
    if (unit.empty() || unit == unit_) return;
    if (!unit_.empty()) {
      reading_.fail(line, fmt::format("the value is in {}, but that on line {} is in {}; convert all to one unit",
                                      in_quotes(unit), unit_line_, in_quotes(unit_)));
    }
    unit_ = std::move(unit), unit_line_ = line;
  }

  void settle(EdgeBlock& block) {
    for (const auto& [cell, line] : block.units) require_one_unit(cell, line);
    bool has_loops = false;
    for (std::size_t k = 0; k < block.waiting.size(); ++k) {
      if (k + lag < block.waiting.size()) {
        for (const LabelTable::Key& end : block.waiting[k + lag].ends) labels_.prefetch(end);
      }
      const WaitingRow& row = block.waiting[k];
      Distance& distance = block.distances[row.position];
      const Line line = block.lines[row.position];
      if (distance.a == LabelTable::absent) distance.a = labels_.add(row.ends[0], line);
      if (distance.b == LabelTable::absent) distance.b = labels_.add(row.ends[1], line);
      if (row.is_known && distance.a != distance.b) continue;
      declare_only(distance, row.is_known, line);
      distance.b = distance.a, has_loops = true;
    }
    if (has_loops) block.drop_loops();
  }

  bool read_length(CellCursor& cursor, Number& out) const {
    if (!values_.read(cursor, out)) return false;
    if (NumberParts::is_negative(out)) reading_.fail(cursor.line(), negative_cause(out));
    return !(NumberParts::is_zero(out) && values_.zero_is_missing());
  }

  double read_sd(CellCursor& cursor, Role role) const {
    Number number;
    // An sd is not a distance, so a number that stands for a missing distance is a number here.
    if (!values_.read(cursor, number) && !values_.is_missing(number)) return 0;
    const double value = number.to_double();
    if (value <= 0) return -1;
    return role == Role::sd ? value : 1 / std::sqrt(value);
  }

  void parse_row(EdgeRow& row, CellCursor& cursor) const {
    row.line = cursor.line(), row.is_known = false, row.sd = 0, row.unit = {};
    Number lower;
    bool has_lower = false, has_upper = false;
    std::size_t column = 0;
    for (; column < layout_.roles.size() && cursor.has_cell(); ++column) {
      const Role role = layout_.roles[column];
      if (role == Role::from || role == Role::to) {
        row.ends[role == Role::to] = LabelTable::key_of(cursor.cell());
      } else if (role == Role::distance) {
        row.is_known = read_length(cursor, row.value);
      } else if (role == Role::other) {
        cursor.cell();
      } else if (role == Role::unit) {
        row.unit = cursor.cell();
      } else if (role == Role::lower) {
        has_lower = read_length(cursor, lower);
      } else if (role == Role::upper) {
        has_upper = read_length(cursor, row.upper);
      } else {
        row.sd = read_sd(cursor, role);
      }
    }
    if (column < needed_cells_) refuse_short_row(column, cursor);
    if (cursor.has_cell()) read_surplus(row, cursor);
    if (row.ends[0].cell.empty() || row.ends[1].cell.empty()) reading_.fail(row.line, "a label is missing");
    if (has_bounds_) settle_bounds(row, has_lower ? &lower : nullptr, has_upper);
    if (row.sd < 0 && row.is_known && row.ends[0].cell != row.ends[1].cell) {
      reading_.fail(row.line, fmt::format("the {} has to be above 0", spread_name()));
    }
  }

  [[noreturn]] void refuse_short_row(std::size_t cells, const CellCursor& cursor) const {
    const std::string_view row(cursor.row_start(), cursor.position() - 1);
    reading_.fail(cursor.line(), fmt::format("the row {} has {}, and needs {}", in_quotes(row), counted(cells, "cell"),
                                             needed_cells_));
  }

  /// The cells past the last column: a remark, which may begin with a unit.
  void read_surplus(EdgeRow& row, CellCursor& cursor) const {
    const auto next_filled = [&] {
      std::string_view cell;
      while (cell.empty() && cursor.has_cell()) cell = cursor.cell();
      return cell;
    };
    const std::string_view first = next_filled(), second = next_filled(), third = next_filled();
    while (cursor.has_cell()) cursor.cell();
    if (first.empty()) return;
    if (layout_.surplus == EdgeLayout::Surplus::nothing) {
      reading_.fail(
          row.line,
          fmt::format("{} stands past the last column; a label or a number that holds the separator needs quotes",
                      in_quotes(first)));
    }
    if (layout_.surplus == EdgeLayout::Surplus::words && looks_numeric(first)) {
      reading_.fail(row.line,
                    fmt::format("it is not clear what the further number {} is; add a header such as "
                                "from,to,lower,upper or from,to,distance,sd, or use --format edges to leave it out",
                                in_quotes(first)));
    }
    if (layout_.roles.back() != Role::distance) return;
    row.unit = first;
    if (is_length_in_parts(first, second, third)) {
      reading_.fail(row.line, fmt::format("the length goes on after {}, with {}; write it as one number",
                                          in_quotes(first), in_quotes(second)));
    }
  }

  void settle_bounds(EdgeRow& row, const Number* lower, bool has_upper) const {
    if (row.is_known) {
      if (lower != nullptr || has_upper)
        reading_.fail(row.line, "the row has both a distance and bounds; remove or rename one kind of column");
      row.upper = row.value;
    } else if (has_upper) {
      row.is_known = true, row.value = lower != nullptr ? *lower : Number();
      if (row.value <= row.upper) return;
      reading_.fail(row.line, fmt::format("the upper bound {} is below the lower bound {}",
                                          printable(row.upper.to_string()), printable(row.value.to_string())));
    } else if (lower != nullptr) {
      reading_.fail(row.line, "the upper bound is missing; give a large one if there is none");
    }
  }

  void declare_only(const Distance& row, bool is_known, Line line) {
    if (row.a != row.b) {
      if (gaps_++ == 0) first_gap_ = line;
    } else if (is_known && !NumberParts::is_zero(row.value)) {
      reading_.fail(line, fmt::format("{} is at distance {} from itself, not 0; rows of coordinates would look so",
                                      in_quotes(problem_.labels[row.a]), printable(row.value.to_string())));
    }
  }

  /// Reserves for the whole file, judged by its start, since growing would copy and hold the distances twice.
  void make_room(std::size_t needed) {
    if (needed > limits::distances)
      reading_.fail(0, fmt::format("more than the limit of {} distances", limits::distances));
    if (needed <= problem_.distances.capacity()) return;
    const double share = text_.share_consumed();
    const double factor = share > 0 ? std::clamp(1.2 / share, 1.2, 4000.0) : 2;
    const auto room = static_cast<std::size_t>(static_cast<double>(needed) * factor);
    reserve_in_large_pages(problem_.distances, room), reserve_in_large_pages(problem_.lines, room);
  }

  const EdgeLayout& layout_;
  const TextSource& text_;
  const Values values_;
  LabelTable labels_;
  Reading& reading_;
  Problem& problem_;
  const bool has_bounds_, has_sd_;
  std::size_t needed_cells_ = 0, gaps_ = 0;
  Line first_gap_ = 0, unit_line_ = 0;
  std::string unit_;
  std::vector<EdgeBlock> parsed_{block_slots}, settled_{block_slots};
};

}  // namespace

void read_edge_list(Sample& sample, const EdgeLayout& layout, Reading& reading) {
  sample.settle_decimal([&](std::size_t k) { return k < layout.roles.size() && layout.roles[k] >= Role::distance; },
                        reading);
  EdgeReader reader(layout, sample, reading);
  for_each_block(
      sample.text, sample.dialect, reading, [&](std::size_t slot, CellCursor& cursor) { reader.parse(slot, cursor); },
      [&](std::size_t /*slots*/) { reader.settle(); }, [&] { reader.store(); });
  reader.finish();
}

}  // namespace edmc::io
