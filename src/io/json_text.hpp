#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "model/context.hpp"

namespace edmc::io {

/// Appends a JSON string. A byte b that is not part of a UTF-8 character becomes the lone surrogate U+DC00 + b, as in
/// Python, so that every label survives.
void append_json_string(std::string& out, std::string_view text);

/// Reads JSON one token at a time, for a caller that knows what comes next, so that no tree is built.
/// Every fault is an InputError with the line and column. A copy looks ahead.
class JsonCursor {
 public:
  JsonCursor(std::string_view text, const Context& context) : text_(text), context_(&context) {}

  /// Enters an array or an object, and says whether it has an element. If it has none, it is left again.
  bool open(char bracket);
  /// After an element: says whether another follows, or else leaves the array or object.
  bool more(char bracket);
  /// The name of a member, and its colon.
  std::string key();

  std::string string();
  bool boolean();
  double real();
  std::int64_t integer(std::int64_t least, std::int64_t most);
  void skip_value();
  void expect_end();

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  char peek();
  bool take(std::string_view token);
  void expect(char token);
  std::string_view number_text();
  char32_t code_unit();
  void append_escape(std::string& out);

  std::string_view text_;
  const Context* context_;
  std::size_t at_ = 0, depth_ = 0, next_poll_ = 0;
};

}  // namespace edmc::io
