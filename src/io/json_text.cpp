#include "io/json_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "edmc/error.hpp"
#include "io/limits.hpp"
#include "io/unicode.hpp"

namespace edmc::io {
namespace {

constexpr char32_t stray_byte_base = 0xDC00;

char closing(char bracket) { return bracket == '[' ? ']' : '}'; }
bool is_plain(char c) { return c >= ' ' && c < 0x7F && c != '"' && c != '\\'; }

}  // namespace

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = utf8_length(text);
    if (is_plain(text[0])) {
      out += text[0];
    } else if (byte == '"' || byte == '\\') {
      out += '\\', out += text[0];
    } else if (length <= 1) {
      out += fmt::format("\\u{:04x}", (length == 0 ? unsigned{stray_byte_base} : 0) + byte);
    } else if (byte == 0xC2 && static_cast<unsigned char>(text[1]) < 0xA0) {  // A control character.
      out += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[1]));
    } else {
      out += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  out += '"';
}

void JsonCursor::fail(std::string_view cause) const {
  const std::string_view before = text_.substr(0, at_);
  throw InputError(fmt::format("not a valid certificate at line {}, column {}: {}",
                               std::ranges::count(before, '\n') + 1, at_ - (before.rfind('\n') + 1) + 1,
                               at_ < text_.size() ? cause : "it ends too soon"));
}

char JsonCursor::peek() {
  if (at_ >= next_poll_) context_->check(), next_poll_ = at_ + (1 << 16);
  for (; at_ < text_.size(); ++at_) {
    const char c = text_[at_];
    if (c != ' ' && c != '\n' && c != '\r' && c != '\t') return c;
  }
  return '\0';
}

bool JsonCursor::take(std::string_view token) {
  if (peek() != token[0] || !text_.substr(at_).starts_with(token)) return false;
  at_ += token.size();
  return true;
}

void JsonCursor::expect(char token) {
  if (peek() != token) fail(fmt::format("expected '{}'", token));
  ++at_;
}

void JsonCursor::expect_end() {
  peek();
  if (at_ < text_.size()) fail("more text follows its end");
}

bool JsonCursor::open(char bracket) {
  expect(bracket);
  if (depth_ == limits::certificate_nesting) {
    fail(fmt::format("it is nested deeper than the limit of {}", limits::certificate_nesting));
  }
  const bool empty = peek() == closing(bracket);
  ++(empty ? at_ : depth_);
  return !empty;
}

bool JsonCursor::more(char bracket) {
  const char next = peek();
  if (next != ',' && next != closing(bracket)) fail(fmt::format("expected ',' or '{}'", closing(bracket)));
  ++at_;
  if (next != ',') --depth_;
  return next == ',';
}

std::string JsonCursor::key() {
  std::string name = string();
  expect(':');
  return name;
}

char32_t JsonCursor::code_unit() {
  const std::string_view digits = text_.substr(at_, 4);
  unsigned unit = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16).ptr;
  if (end - digits.data() != 4) fail("\\u needs four hexadecimal digits");
  at_ += 4;
  return unit;
}

void JsonCursor::append_escape(std::string& out) {
  constexpr std::string_view names = "\"\\/bfnrtu", meanings = "\"\\/\b\f\n\r\t";
  const std::size_t which = ++at_ < text_.size() ? names.find(text_[at_]) : std::string_view::npos;
  if (which == std::string_view::npos) fail("unknown escape in a string");
  ++at_;
  if (which < meanings.size()) return out.push_back(meanings[which]);
  const char32_t unit = code_unit();
  if (unit >= stray_byte_base + 0x80 && unit <= stray_byte_base + 0xFF) return out.push_back(static_cast<char>(unit));
  if (!is_high_surrogate(unit) && !is_low_surrogate(unit)) return append_utf8(out, unit);
  if (!is_high_surrogate(unit) || !text_.substr(at_).starts_with("\\u")) fail("half a surrogate pair");
  at_ += 2;
  const char32_t low = code_unit();
  if (!is_low_surrogate(low)) fail("half a surrogate pair");
  append_utf8(out, join_surrogates(unit, low));
}

std::string JsonCursor::string() {
  expect('"');
  std::string out;
  while (true) {
    const std::size_t start = at_;
    while (at_ < text_.size() && is_plain(text_[at_])) ++at_;
    out += text_.substr(start, at_ - start);
    const char next = at_ < text_.size() ? text_[at_] : '\0';
    if (next == '"') break;
    if (next == '\\') {
      append_escape(out);
      continue;
    }
    const std::size_t length = utf8_length(text_.substr(at_));
    if (length == 0 || static_cast<unsigned char>(next) < ' ')
      fail("a string holds a control character or broken UTF-8");
    out += text_.substr(at_, length);
    at_ += length;
  }
  ++at_;
  return out;
}

bool JsonCursor::boolean() {
  if (take("true")) return true;
  if (!take("false")) fail("expected true or false");
  return false;
}

std::string_view JsonCursor::number_text() {
  peek();
  const std::size_t start = at_;
  const auto skip = [&](char one, char other) {
    const bool found = at_ < text_.size() && (text_[at_] == one || text_[at_] == other);
    at_ += found;
    return found;
  };
  const auto skip_digits = [&] {
    const std::size_t first = at_;
    while (at_ < text_.size() && text_[at_] >= '0' && text_[at_] <= '9') ++at_;
    if (at_ == first) fail("expected a number");
  };
  skip('-', '-');
  if (!skip('0', '0')) skip_digits();
  if (skip('.', '.')) skip_digits();
  if (skip('e', 'E')) skip('+', '-'), skip_digits();
  return text_.substr(start, at_ - start);
}

double JsonCursor::real() {
  const std::string_view text = number_text();
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
    fail("a number is beyond the range of a double");
  }
  return value;
}

std::int64_t JsonCursor::integer(std::int64_t least, std::int64_t most) {
  const std::string_view text = number_text();
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    fail(fmt::format("expected a whole number from {} to {}", least, most));
  }
  return value;
}

void JsonCursor::skip_value() {
  std::string brackets;  // Those still open.
  do {
    if (brackets.ends_with('{')) key();
    const char next = peek();
    if (next == '[' || next == '{') {
      if (open(next)) {
        brackets += next;
        continue;
      }
    } else if (next == '"') {
      string();
    } else if (!take("true") && !take("false") && !take("null")) {
      number_text();
    }
    while (!brackets.empty() && !more(brackets.back())) brackets.pop_back();
  } while (!brackets.empty());
}

}  // namespace edmc::io
