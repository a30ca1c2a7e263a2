#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <type_traits>
#include <vector>

#include "model/context.hpp"

// Passes over long arrays, block by block. They use all threads of a context, and one where there is none.
namespace edmc {

/// Items for one thread at a time: enough that handing them over costs nothing.
constexpr std::size_t parallel_block = 1 << 13;

/// Calls body(begin, end) as Context::parallel_for does.
template <class Body>
void for_blocks(const Context* threads, std::size_t count, std::size_t block, const Body& body) {
  if (threads != nullptr && count > block) return threads->parallel_for(count, block, body);
  for (std::size_t begin = 0; begin < count; begin += block) body(begin, std::min(count, begin + block));
}

/// Folds part(begin, end) of each block of [0, count) with `join`, in order, and so alike on any number of threads.
template <class Part, class Join>
auto fold_blocks(const Context* threads, std::size_t count, const Part& part, const Join& join) {
  using Value = std::invoke_result_t<Part, std::size_t, std::size_t>;
  static_assert(!std::is_same_v<Value, bool>, "the elements of a vector<bool> share their bytes");
  if (count <= parallel_block) return part(0, count);
  std::vector<Value> parts((count + parallel_block - 1) / parallel_block);
  for_blocks(threads, count, parallel_block,
             [&](std::size_t begin, std::size_t end) { parts[begin / parallel_block] = part(begin, end); });
  return std::accumulate(parts.begin() + 1, parts.end(), std::move(parts[0]), join);
}

template <class Part>
auto parallel_sum(const Context& context, std::size_t count, const Part& part) {
  return fold_blocks(&context, count, part, [](auto left, auto right) { return left + right; });
}

/// The largest of value(0), ..., value(count - 1), and `least`.
template <class Value, class Function>
Value parallel_max(const Context* threads, std::size_t count, Value least, const Function& value) {
  const auto larger = [](Value left, Value right) { return std::max(left, right); };
  const auto part = [&](std::size_t begin, std::size_t end) {
    Value largest = least;
    for (std::size_t k = begin; k < end; ++k) largest = larger(largest, value(k));
    return largest;
  };
  return fold_blocks(threads, count, part, larger);
}

/// The first k below `count` for which holds(k), or else `count`.
template <class Holds>
std::size_t parallel_find(const Context* threads, std::size_t count, const Holds& holds) {
  const auto part = [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) {
      if (holds(k)) return k;
    }
    return count;
  };
  return fold_blocks(threads, count, part, [](std::size_t left, std::size_t right) { return std::min(left, right); });
}

/// The items that `is_wanted`, in their order.
template <class Items, class IsWanted>
auto parallel_select(const Context* threads, const Items& items, const IsWanted& is_wanted) {
  using Item = typename Items::value_type;
  const auto part = [&](std::size_t begin, std::size_t end) {
    std::vector<Item> wanted;
    std::copy_if(items.begin() + begin, items.begin() + end, std::back_inserter(wanted), is_wanted);
    return wanted;
  };
  return fold_blocks(threads, items.size(), part, [](std::vector<Item> all, const std::vector<Item>& more) {
    all.insert(all.end(), more.begin(), more.end());
    return all;
  });
}

}  // namespace edmc
