#include "model/large_pages.hpp"

#include <sys/mman.h>

#include <span>

#include "model/context.hpp"

namespace edmc {
namespace {

constexpr std::size_t large_page = std::size_t{2} << 20;

/// The large pages that lie wholly within a range.
std::span<std::byte> whole_pages(void* start, std::size_t bytes) {
  if (std::align(large_page, large_page, start, bytes) == nullptr) return {};
  return {static_cast<std::byte*>(start), bytes / large_page * large_page};
}

}  // namespace

void advise_large_pages(void* start, std::size_t bytes) {
  if (const auto pages = whole_pages(start, bytes); !pages.empty()) madvise(pages.data(), pages.size(), MADV_HUGEPAGE);
}

void prepare_pages(void* start, std::size_t bytes, const Context& threads) {
  constexpr int populate_write = 23;  // MADV_POPULATE_WRITE, which Linux has from 5.14, and older headers lack.
  const std::span<std::byte> pages = whole_pages(start, bytes);
  if (threads.threads() == 1) return;
  threads.parallel_for(pages.size(), large_page, [&](std::size_t begin, std::size_t end) {
    madvise(&pages[begin], end - begin, populate_write);
  });
}

}  // namespace edmc
