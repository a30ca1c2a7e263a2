#pragma once

#include <cstdio>
#include <string_view>

// All that the program shows goes through here, and wipes the progress line first.
namespace edmc::cli {

/// Writes the text as it is. Throws OutputError if it does not arrive.
void print_raw(std::FILE* stream, std::string_view text);

/// Writes one line, with its control characters escaped. Throws OutputError if it does not arrive.
void print_line(std::FILE* stream, std::string_view line);

/// "kind: text" on standard error.
void print_remark(std::string_view kind, std::string_view text);

/// Rewrites the progress line, if standard error is a terminal and the work has taken long enough to need one.
void show_progress(std::string_view activity, double seconds);
void wipe_progress();

}  // namespace edmc::cli
