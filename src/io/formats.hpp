#pragma once

#include <string_view>

#include "io/byte_source.hpp"
#include "io/text_source.hpp"

// One reader for each format. Each fills Reading::input, or refuses the file. `head` is the first lines of a file.
namespace edmc::io {

constexpr std::string_view npy_signature = "\x93NUMPY";
void read_npy(ByteSource& bytes, Reading& reading);

[[nodiscard]] bool is_matrix_market(std::string_view head);
void read_matrix_market(TextSource& text, Reading& reading);

[[nodiscard]] bool is_tsplib(std::string_view head);
void read_tsplib(TextSource& text, Reading& reading);

[[nodiscard]] bool is_phylip(std::string_view head, const Reading& reading);
void read_phylip(TextSource& text, Reading& reading);

/// Edge lists and tables.
void read_delimited(TextSource& text, Reading& reading);

/// Adds notes on what is valid as read, but may not be what was meant.
void add_remarks(Reading& reading);

}  // namespace edmc::io
