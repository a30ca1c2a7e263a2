#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

namespace edmc {

/// How any operation runs. Both callbacks are called on the calling thread alone.
struct RunOptions {
  /// In seconds. Unset: no limit.
  std::optional<double> time_limit;
  /// 0: one for each core.
  unsigned threads = 0;
  std::uint64_t seed = 0;
  /// Polled some twenty times a second. Once it returns true, the operation ends as at a time limit.
  std::function<bool()> interrupted;
  /// Told, a few times a second, what long work is under way.
  std::function<void(std::string_view)> progress;
};

}  // namespace edmc
