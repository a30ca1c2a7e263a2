#include "io/text_source.hpp"

#include <fmt/core.h>

#include <cstring>

#include "io/limits.hpp"
#include "io/strings.hpp"

namespace edmc::io {
namespace {

std::size_t count_lines(std::string_view text) {
  constexpr std::size_t run = 224;  // A count that fits a byte, so that the loop takes 16 or 32 characters a step.
  std::size_t lines = 0;
  for (; text.size() >= run; text.remove_prefix(run)) {
    unsigned char count = 0;
    for (std::size_t k = 0; k < run; ++k) count += text[k] == '\n';
    lines += count;
  }
  return lines + std::ranges::count(text, '\n');
}

}  // namespace

std::size_t TextSource::unify_line_ends(char* text, std::size_t size) {
  if (!after_return_ && std::memchr(text, '\r', size) == nullptr) return size;
  std::size_t kept = 0;
  for (std::size_t k = 0; k < size; ++k) {
    const char c = text[k];
    text[kept] = c == '\r' ? '\n' : c;
    kept += !(c == '\n' && after_return_);
    after_return_ = c == '\r';
  }
  return kept;
}

void TextSource::read_more(std::size_t size) {
  if (start_ > 0) std::memmove(buffer_.data(), buffer_.data() + start_, end_ - start_);
  whole_ -= start_, end_ -= start_, start_ = 0;
  if (buffer_.size() < end_ + size + 1 + padding) buffer_.resize(end_ + size + 1 + padding);
  char* const fresh = buffer_.data() + end_;
  const std::size_t count = bytes_.read({fresh, size});
  const std::string_view added(fresh, unify_line_ends(fresh, count));
  if (end_ - whole_ + std::min(added.find('\n'), added.size()) > limits::line_bytes) {
    reading_.fail(line_ + count_lines({buffer_.data(), whole_}),
                  fmt::format("the line is longer than the limit of {} MiB", limits::line_bytes >> 20));
  }
  if (const std::size_t last = added.rfind('\n'); last != npos) whole_ = end_ + last + 1;
  end_ += added.size();
  ended_ = count < size;
  if (ended_ && whole_ < end_) buffer_[end_++] = '\n', whole_ = end_;
}

std::string_view TextSource::peek(std::size_t size) {
  constexpr std::size_t least = std::size_t{1} << 13, most = std::size_t{1} << 20;
  while (!ended_ && whole_ - start_ < size) {
    const std::size_t missing = size - (whole_ - start_);
    read_more(std::min(std::max(missing, end_ - whole_), most) + least);
  }
  const std::string_view lines(buffer_.data() + start_, whole_ - start_);
  return lines.size() <= size ? lines : lines.substr(0, lines.find('\n', size - 1) + 1);
}

void TextSource::consume(std::size_t size) {
  const std::size_t lines = count_lines({buffer_.data() + start_, size});
  if (line_ + lines > limits::lines)
    reading_.fail(0, fmt::format("it has more than the limit of {} lines", limits::lines));
  start_ += size, consumed_ += size, line_ += lines;
}

double TextSource::share_consumed() const {
  return bytes_.expected_size() == 0 ? 0 : static_cast<double>(consumed_) / static_cast<double>(bytes_.expected_size());
}

bool WordCursor::next_line() {
  while (!text_.empty()) {
    rest = take_until(text_, '\n'), ++line_;
    if ((unpolled_bytes_ += rest.size() + 1) > 1 << 16) context_->check(), unpolled_bytes_ = 0;
    if (!std::ranges::all_of(rest, is_space)) return true;
  }
  rest = {};
  return false;
}

std::string_view WordCursor::word() { return take_word(rest); }

std::string_view WordCursor::word_on_any_line() {
  const std::string_view here = word();
  return here.empty() && next_line() ? word() : here;
}

}  // namespace edmc::io
