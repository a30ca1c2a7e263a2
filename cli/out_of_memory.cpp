#include "out_of_memory.hpp"

#include <cstdio>
#include <cstdlib>

#include "commands.hpp"

// Last, as its macros clash with other headers.
#include "arithmetic/flint.hpp"

namespace edmc::cli {
namespace {

void* checked(void* memory, std::size_t size) {
  if (memory != nullptr || size == 0) return memory;
  std::fputs("error: out of memory\n", stderr);
  std::_Exit(static_cast<int>(Status::error));
}

void* allocate(std::size_t size) { return checked(std::malloc(size), size); }
void* allocate_zeros(std::size_t count, std::size_t size) { return checked(std::calloc(count, size), count * size); }
void* resize(void* memory, std::size_t size) { return checked(std::realloc(memory, size), size); }

}  // namespace

void report_failed_allocations() {
  mp_set_memory_functions(
      allocate, [](void* memory, std::size_t, std::size_t size) { return resize(memory, size); }, nullptr);
  __flint_set_memory_functions(allocate, allocate_zeros, resize, std::free);
}

}  // namespace edmc::cli
