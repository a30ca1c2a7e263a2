#include "io/label_table.hpp"

#include <fmt/core.h>

#include <random>

#include "io/label_text.hpp"
#include "io/limits.hpp"
#include "model/large_pages.hpp"

namespace edmc::io {
namespace {

constexpr int first_bits = 8;

/// Drawn anew in each process, so that no list of labels is slow every time. No result depends on it.
std::uint64_t random_odd_number() {
  static const std::uint64_t number = 0x9E3779B97F4A7C15 ^ std::uint64_t{std::random_device()()} << 16;
  return number;
}

}  // namespace

LabelTable::LabelTable(Reading& reading)
    : reading_(reading), slots_(1 << first_bits), shift_(64 - first_bits), multiplier_(random_odd_number()) {}

Index LabelTable::add(const Key& key, Line line) {
  if (const Index known = find(key); known != absent) return known;
  std::vector<std::string>& labels = reading_.input.problem.labels;
  if (labels.size() == limits::points)
    reading_.fail(line, fmt::format("more than the limit of {} points", limits::points));
  std::string label = reading_.label(key.cell, line);
  const auto next = static_cast<Index>(labels.size());
  const Index point = label == key.cell ? next : point_of_usual_spelling(label, key.cell, next);
  if (point == next) labels.push_back(std::move(label));
  insert(key, point);
  return point;
}

// Cells that spell one label in different ways meet at the one spelling that decodes to it unchanged.
Index LabelTable::point_of_usual_spelling(const std::string& label, std::string_view cell, Index next) {
  std::string usual = (cell_label(label) == label ? "" : "'") + label;
  const std::size_t size = usual.size();
  const Key key = key_of({usual.append(8, '\0').data(), size});
  if (size == 0 || key.cell == cell) return next;
  if (const Index known = find(key); known != absent) return known;
  insert(key, next);
  return next;
}

void LabelTable::insert(const Key& key, Index point) {
  if (2 * ++used_ > slots_.size()) grow();
  const std::size_t cell = key.cell.size() <= 8 ? key.cell.size() : 9 + long_cells_.size();
  if (cell > 8) long_cells_.emplace_back(key.cell);
  slots_[place_of(key)] = {key.bits, point, static_cast<std::uint32_t>(cell)};
}

void LabelTable::grow() {
  const std::vector<Slot> old =
      std::exchange(slots_, vector_in_large_pages<Slot>(2 * slots_.size(), {}, &reading_.context));
  reserve_in_large_pages(reading_.input.problem.labels, old.size());
  --shift_;
  for (const Slot& slot : old) {
    if (slot.point == absent) continue;
    std::size_t place = home(slot.bits);
    while (slots_[place].point != absent) place = (place + 1) & (slots_.size() - 1);
    slots_[place] = slot;
  }
}

}  // namespace edmc::io
