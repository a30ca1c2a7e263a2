#include "io/edge_list.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "io/blocks.hpp"
#include "io/label_table.hpp"
#include "io/values.hpp"

namespace edmc::io {
namespace {

struct EdgeRow {
  std::array<LabelTable::Key, 2> ends;
  std::array<Index, 2> points;
  Number value, upper;
  /// 0 where none is given.
  double sd = 0;
  Line line = 0;
  bool is_known = false;
};

/// Rows are used again from block to block, so that their memory stays in the cache.
struct alignas(64) EdgeBlock {
  std::vector<EdgeRow> rows;
  std::size_t count = 0;
};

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
      if (layout.roles[column] != Role::other && layout.roles[column] < Role::sd) needed_cells_ = column + 1;
    }
  }

  void parse(EdgeBlock& block, CellCursor& cursor) const {
    for (block.count = 0; cursor.next_row(); ++block.count) {
      if (block.count == block.rows.size()) block.rows.resize(2 * block.count + 16);
      EdgeRow& row = block.rows[block.count];
      parse_row(row, cursor);
      labels_.prefetch(row.ends[0]), labels_.prefetch(row.ends[1]);
      if (block.count >= lag) find_points(block.rows[block.count - lag]);
    }
    for (std::size_t k = block.count - std::min(block.count, lag); k < block.count; ++k) find_points(block.rows[k]);
  }

  void merge(std::span<EdgeBlock> blocks) {
    std::size_t count = problem_.distances.size();
    for (const EdgeBlock& block : blocks) count += block.count;
    make_room(count);
    for (EdgeBlock& block : blocks) merge(block);
  }

  void merge(EdgeBlock& block) {
    for (std::size_t k = 0; k < block.count; ++k) {
      EdgeRow& row = block.rows[k];
      for (std::size_t end = 0; end < 2; ++end) {
        if (k + lag < block.count && block.rows[k + lag].points[end] == LabelTable::absent)
          labels_.prefetch(block.rows[k + lag].ends[end]);
        if (row.points[end] == LabelTable::absent) row.points[end] = labels_.add(row.ends[end], row.line);
      }
      if (!row.is_known || row.points[0] == row.points[1]) {
        declare_only(row);
        continue;
      }
      Distance& distance = problem_.distances.emplace_back();
      distance.a = row.points[0], distance.b = row.points[1], distance.value = std::move(row.value);
      problem_.lines.push_back(row.line);
      if (has_bounds_) problem_.upper.push_back(std::move(row.upper));
      if (has_sd_) problem_.sd.push_back(row.sd);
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

  void find_points(EdgeRow& row) const { row.points = {labels_.find(row.ends[0]), labels_.find(row.ends[1])}; }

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
    row.line = cursor.line(), row.is_known = false, row.sd = 0;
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
      } else if (role == Role::lower) {
        has_lower = read_length(cursor, lower);
      } else if (role == Role::upper) {
        has_upper = read_length(cursor, row.upper);
      } else {
        row.sd = read_sd(cursor, role);
      }
    }
    if (column < needed_cells_ || cursor.has_cell()) check_width(column, cursor);
    if (row.ends[0].cell.empty() || row.ends[1].cell.empty()) reading_.fail(row.line, "a label is missing");
    if (has_bounds_) settle_bounds(row, has_lower ? &lower : nullptr, has_upper);
    if (row.sd < 0 && row.is_known && row.ends[0].cell != row.ends[1].cell) {
      reading_.fail(row.line, fmt::format("the {} has to be above 0", spread_name()));
    }
  }

  void check_width(std::size_t cells, CellCursor& cursor) const {
    if (cells < needed_cells_) {
      const std::string_view row(cursor.row_start(), cursor.position() - 1);
      reading_.fail(cursor.line(), fmt::format("the row {} has {}, and needs {}", in_quotes(row),
                                               counted(cells, "cell"), needed_cells_));
    }
    for (bool in_remark = layout_.surplus == EdgeLayout::Surplus::anything; cursor.has_cell();) {
      const std::string_view cell = cursor.cell();
      if (in_remark || cell.empty()) continue;
      if (layout_.surplus == EdgeLayout::Surplus::nothing) {
        reading_.fail(
            cursor.line(),
            fmt::format("{} stands past the last column; a label or a number that holds the separator needs quotes",
                        in_quotes(cell)));
      }
      if (looks_numeric(cell)) {
        reading_.fail(cursor.line(),
                      fmt::format("it is not clear what the further number {} is; add a header such as "
                                  "from,to,lower,upper or from,to,distance,sd, or use --format edges to leave it out",
                                  in_quotes(cell)));
      }
      in_remark = true;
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

  void declare_only(const EdgeRow& row) {
    if (row.points[0] != row.points[1]) {
      if (gaps_++ == 0) first_gap_ = row.line;
    } else if (row.is_known && !NumberParts::is_zero(row.value)) {
      reading_.fail(row.line, fmt::format("{} is at distance {} from itself, not 0; rows of coordinates would look so",
                                          in_quotes(problem_.labels[row.points[0]]), printable(row.value.to_string())));
    }
  }

  /// Reserves for the whole file, judged by its start, since growing would copy and hold the distances twice.
  void make_room(std::size_t needed) {
    if (needed > limits::distances)
      reading_.fail(0, fmt::format("more than the limit of {} distances", limits::distances));
    if (needed <= problem_.distances.capacity()) return;
    const double share = text_.share_consumed();
    const double factor = share > 0 ? std::clamp(1.2 / share, 1.2, 4000.0) : 2;
    reading_.reserve(static_cast<std::size_t>(static_cast<double>(needed) * factor));
  }

  const EdgeLayout& layout_;
  const TextSource& text_;
  const Values values_;
  LabelTable labels_;
  Reading& reading_;
  Problem& problem_;
  const bool has_bounds_, has_sd_;
  std::size_t needed_cells_ = 0, gaps_ = 0;
  Line first_gap_ = 0;
};

}  // namespace

void read_edge_list(Sample& sample, const EdgeLayout& layout, Reading& reading) {
  sample.settle_decimal([&](std::size_t k) { return k < layout.roles.size() && layout.roles[k] >= Role::distance; },
                        reading);
  EdgeReader reader(layout, sample, reading);
  std::array<EdgeBlock, block_slots> blocks;
  for_each_block(
      sample.text, sample.dialect, reading,
      [&](std::size_t slot, CellCursor& cursor) { reader.parse(blocks[slot], cursor); },
      [&](std::size_t slots) { reader.merge(std::span(blocks).first(slots)); });
  reader.finish();
}

}  // namespace edmc::io
