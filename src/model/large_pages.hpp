#pragma once

#include <cstddef>
#include <memory>
#include <new>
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

struct FreeArray {
  void operator()(void* start) const { ::operator delete(start); }
};
template <class T>
using LargeArray = std::unique_ptr<T[], FreeArray>;

/// Its values are not set, so each page is cleared by the thread that first writes to it.
template <class T>
[[nodiscard]] LargeArray<T> array_in_large_pages(std::size_t count) {
  static_assert(std::is_trivially_copyable_v<T>);
  LargeArray<T> values(static_cast<T*>(::operator new(count * sizeof(T))));
  advise_large_pages(values.get(), count * sizeof(T));
  return values;
}

}  // namespace edmc
