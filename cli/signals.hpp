#pragma once

namespace edmc::cli {

/// A closed pipe or a file-size limit makes a write fail, where it would have killed the process.
void survive_failed_writes();

/// From now on the first Ctrl-C sets a flag, and the next ends the process. Clears the flag.
void catch_interrupt();
[[nodiscard]] bool interrupted();

}  // namespace edmc::cli
