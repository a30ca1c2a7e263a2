#pragma once

namespace edmc::cli {

/// GMP and FLINT abort when an allocation fails, and no exception may cross them. From now on the process ends with a
/// message and the status of an error instead.
void report_failed_allocations();

}  // namespace edmc::cli
