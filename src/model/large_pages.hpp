#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

// Filling or searching long arrays in small pages costs as much as parsing them does. All of this is advice, which the
// system may ignore.
namespace edmc {

class Context;

void advise_large_pages(void* start, std::size_t bytes);

/// Has the system clear the pages on all threads, and not one by one at their first use.
void prepare_pages(void* start, std::size_t bytes, const Context& threads);

template <class T>
void reserve_in_large_pages(std::vector<T>& values, std::size_t count) {
  values.reserve(count);
  advise_large_pages(values.data(), values.capacity() * sizeof(T));
}

template <class T>
[[nodiscard]] std::vector<T> vector_in_large_pages(std::size_t count, const T& value = {},
                                                   const Context* threads = nullptr) {
  std::vector<T> values;
  reserve_in_large_pages(values, count);
  if (threads != nullptr) prepare_pages(values.data(), count * sizeof(T), *threads);
  values.resize(count, value);
  return values;
}

/// Gives large pages, and leaves unset the elements that a vector adds without a value.
template <class T>
struct BulkAllocator {
  static_assert(std::is_trivially_copyable_v<T>);
  using value_type = T;

  BulkAllocator() = default;
  template <class Other>
  explicit BulkAllocator(const BulkAllocator<Other>& /*other*/) {}

  [[nodiscard]] T* allocate(std::size_t count) {
    T* const start = std::allocator<T>().allocate(count);
    advise_large_pages(start, count * sizeof(T));
    return start;
  }
  void deallocate(T* start, std::size_t count) { std::allocator<T>().deallocate(start, count); }
  void construct(T* /*place*/) {}

  bool operator==(const BulkAllocator&) const = default;
};

/// For long arrays that many threads fill. Sizing it sets no value, so each page is cleared by the thread that first
/// writes to it.
template <class T>
using BulkVector = std::vector<T, BulkAllocator<T>>;

}  // namespace edmc
