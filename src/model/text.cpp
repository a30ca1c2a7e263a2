#include "model/text.hpp"

#include <array>

namespace edmc {
namespace {

/// The length of the UTF-8 character that starts `text`, or 0 if it is broken, invisible or a control character.
std::size_t harmless_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7f ? 1 : 0;
  const std::size_t length = lead >= 0xf8 ? 0 : lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 0;
  if (length == 0 || length > text.size()) return 0;
  char32_t code = lead & (0x7fU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    const auto next = static_cast<unsigned char>(text[k]);
    if ((next & 0xc0) != 0x80) return 0;
    code = code << 6 | (next & 0x3fU);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0xa0, 0x800, 0x10000};
  const bool surrogate = code >= 0xd800 && code <= 0xdfff;
  const bool reorders_text = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
  const bool invisible = code == 0x200b || code == 0x2060 || code == 0xfeff;
  return code < smallest[length] || code > 0x10ffff || surrogate || reorders_text || invisible ? 0 : length;
}

}  // namespace

std::string printable(std::string_view text, std::size_t longest) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string shown;
  std::size_t at = 0;
  while (at < text.size() && at < longest) {
    if (const std::size_t length = harmless_length(text.substr(at))) {
      shown += text.substr(at, length);
      at += length;
    } else {
      const auto byte = static_cast<unsigned char>(text[at++]);
      shown += {'\\', 'x', hex[byte >> 4], hex[byte & 15]};
    }
  }
  return at < text.size() ? shown + "..." : shown;
}

std::string pair_text(const Problem& problem, Index a, Index b) {
  return printable(problem.labels[a]) + "-" + printable(problem.labels[b]);
}

std::string distance_text(const Problem& problem, std::size_t distance) {
  const Distance& given = problem.distances[distance];
  std::string text = pair_text(problem, given.a, given.b) + " " + printable(given.value.to_string());
  if (!problem.upper.empty() && problem.upper[distance] != given.value) {
    text += " to " + printable(problem.upper[distance].to_string());
  }
  return text;
}

std::string place_text(const Problem& problem, std::size_t distance) {
  const std::string file = problem.source.empty() ? "" : printable(problem.source, 4096) + ", ";
  if (distance < problem.lines.size()) return file + "line " + std::to_string(problem.lines[distance]);
  return file + "distance " + std::to_string(distance + 1);
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace edmc
