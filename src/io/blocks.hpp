#pragma once

#include <cstddef>
#include <functional>

#include "io/cells.hpp"
#include "io/text_source.hpp"

namespace edmc::io {

/// Blocks that are parsed at the same time use different slots below this number.
constexpr std::size_t block_slots = 16;

/// Reads the rest of the text in bounded memory, as blocks of whole rows. A batch of blocks is parsed on all threads,
/// into the first slots, which are then merged on this thread; cells last until then. Of several faults in a batch, the
/// first is thrown. `meanwhile` is called on some thread while each batch is parsed, and once more at the end.
void for_each_block(
    TextSource& text, const Dialect& dialect, const Reading& reading,
    const std::function<void(std::size_t slot, CellCursor&)>& parse,
    const std::function<void(std::size_t slots)>& merge, const std::function<void()>& meanwhile = [] {});

/// The same on one thread: `read` is given each row in turn, and has to take all its cells.
void for_each_row(TextSource& text, const Dialect& dialect, const Reading& reading,
                  const std::function<void(CellCursor&)>& read);

}  // namespace edmc::io
