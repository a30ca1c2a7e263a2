#include "io/blocks.hpp"

#include <array>
#include <exception>

#include "io/limits.hpp"
#include "model/parallel.hpp"

namespace edmc::io {
namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 14;  // So that a batch and its rows stay in the cache.

struct Block {
  std::optional<CellCursor> cursor;
  std::exception_ptr fault;
};

/// The length of the fewest whole rows that hold `size` bytes, where a quoted cell can hold line ends. It is less if
/// the text ends first, and 0 if it ends within the first row.
std::size_t whole_rows(std::string_view text, std::size_t size, const Dialect& dialect, const Reading& reading) {
  const std::string_view lines = text.size() <= size ? text : text.substr(0, text.find('\n', size - 1) + 1);
  if (lines.find('"') == npos) return lines.size();
  CellCursor cursor(text, 1, dialect, reading);
  try {
    while (cursor.position() < lines.data() + lines.size() && cursor.next_row()) {
      while (cursor.has_cell()) cursor.cell();
    }
    return cursor.position() - text.data();
  } catch (const UnclosedQuote&) {
    return cursor.row_start() - text.data();
  } catch (const InputError&) {
    return text.size();  // Parsing meets this fault again, or an earlier one, and knows the line.
  }
}

/// The next lines, with at least one whole row unless a quote is never closed.
std::string_view next_batch(TextSource& text, const Dialect& dialect, const Reading& reading) {
  for (std::size_t size = block_slots * block_bytes;; size *= 2) {
    const std::string_view batch = text.peek(size);
    if (text.ends_with(batch) || size > limits::line_bytes || whole_rows(batch, 1, dialect, reading) > 0) return batch;
  }
}

}  // namespace

void for_each_block(TextSource& text, const Dialect& dialect, const Reading& reading,
                    const std::function<void(std::size_t, CellCursor&)>& parse,
                    const std::function<void(std::size_t)>& merge, const std::function<void()>& meanwhile) {
  std::array<Block, block_slots> blocks;
  // The first batches are short, since what `merge` learns from them, such as labels, speeds up the next.
  for (std::size_t slots = 2;; slots = std::min(2 * slots, block_slots)) {
    std::string_view batch = next_batch(text, dialect, reading);
    if (batch.empty()) break;
    std::size_t count = 0;
    for (; count < slots && !batch.empty(); ++count) {
      std::size_t size = whole_rows(batch, block_bytes, dialect, reading);
      if (size == 0 && count > 0) break;
      if (size == 0) size = batch.size();
      blocks[count].cursor.emplace(batch.substr(0, size), text.line(), dialect, reading);
      text.consume(size), batch.remove_prefix(size);
    }
    for_blocks(count > 2 ? &reading.context : nullptr, count + 1, 1, [&](std::size_t task, std::size_t /*end*/) {
      if (task == 0) return meanwhile();
      const std::size_t slot = task - 1;
      try {
        parse(slot, *blocks[slot].cursor);
      } catch (const InputError&) {
        blocks[slot].fault = std::current_exception();
      }
    });
    for (std::size_t slot = 0; slot < count; ++slot) {
      if (blocks[slot].fault) std::rethrow_exception(blocks[slot].fault);
    }
    merge(count);
  }
  meanwhile();
}

void for_each_row(TextSource& text, const Dialect& dialect, const Reading& reading,
                  const std::function<void(CellCursor&)>& read) {
  std::array<CellCursor*, block_slots> cursors{};
  for_each_block(
      text, dialect, reading, [&](std::size_t slot, CellCursor& cursor) { cursors[slot] = &cursor; },
      [&](std::size_t slots) {
        for (CellCursor* cursor : std::span(cursors).first(slots)) {
          while (cursor->next_row()) read(*cursor);
        }
      });
}

}  // namespace edmc::io
