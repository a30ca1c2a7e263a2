#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <vector>

namespace edmc {

/// Filling or searching memory in small pages costs as much as parsing does. This is advice, which the system may
/// ignore.
inline void advise_large_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = std::size_t{2} << 20;
  if (std::align(page, page, start, bytes) != nullptr) madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
}

template <class T>
void reserve_in_large_pages(std::vector<T>& values, std::size_t count) {
  values.reserve(count);
  advise_large_pages(values.data(), values.capacity() * sizeof(T));
}

/// Its values are not set.
template <class T>
[[nodiscard]] std::unique_ptr<T[]> array_in_large_pages(std::size_t count) {
  std::unique_ptr<T[]> values = std::make_unique_for_overwrite<T[]>(count);
  advise_large_pages(values.get(), count * sizeof(T));
  return values;
}

}  // namespace edmc
