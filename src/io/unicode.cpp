#include "io/unicode.hpp"

#include <algorithm>
#include <array>

namespace edmc::io {
namespace {

struct Accent {
  std::string_view mark, letters;
  std::u16string_view joined;
};

constexpr std::array accents = {
    Accent{"\u0300", "AEIOUaeiou", u"ÀÈÌÒÙàèìòù"},
    Accent{"\u0301", "AEIOUYaeiouyCcLlNnRrSsZz", u"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
    Accent{"\u0302", "AEIOUaeiouCcGgHhJjSsWwYy", u"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
    Accent{"\u0303", "ANOanoIiUu", u"ÃÑÕãñõĨĩŨũ"},
    Accent{"\u0304", "AaEeIiOoUu", u"ĀāĒēĪīŌōŪū"},
    Accent{"\u0306", "AaEeGgIiOoUu", u"ĂăĔĕĞğĬĭŎŏŬŭ"},
    Accent{"\u0307", "CcEeGgIZz", u"ĊċĖėĠġİŻż"},
    Accent{"\u0308", "AEIOUaeiouyY", u"ÄËÏÖÜäëïöüÿŸ"},
    Accent{"\u030A", "AaUu", u"ÅåŮů"},
    Accent{"\u030B", "OoUu", u"ŐőŰű"},
    Accent{"\u030C", "CcDdEeLlNnRrSsTtZz", u"ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
    Accent{"\u0327", "CcGgKkLlNnRrSsTt", u"ÇçĢģĶķĻļŅņŖŗŞşŢţ"},
    Accent{"\u0328", "AaEeIiUu", u"ĄąĘęĮįŲų"},
};

}  // namespace

std::size_t utf8_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xF8 ? 0 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 0;
  if (length == 0 || length > text.size()) return 0;
  char32_t code = lead & (0x7F >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if ((text[k] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[k] & 0x3F);
  }
  constexpr std::array<char32_t, 5> smallest = {0, 0, 0x80, 0x800, 0x10000};
  const bool is_character = code <= 0x10FFFF && !is_high_surrogate(code) && !is_low_surrogate(code);
  return is_character && code >= smallest[length] ? length : 0;
}

bool is_utf8(std::string_view text) {
  while (const std::size_t length = utf8_length(text)) text.remove_prefix(length);
  return text.empty();
}

void append_utf8(std::string& out, char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead = {0, 0xC0, 0xE0, 0xF0};
  out += static_cast<char>(lead[more] | code >> 6 * more);
  for (int k = more - 1; k >= 0; --k) out += static_cast<char>(0x80 | (code >> 6 * k & 0x3F));
}

std::string from_windows_1252(std::string_view text) {
  // Outside 0x80 to 0x9F, a byte is its own code point.
  constexpr std::array<char16_t, 32> differing = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                                  0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                                  0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                                  0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
  std::string out;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = utf8_length(text);
    length > 0 ? void(out += text.substr(0, length)) : append_utf8(out, byte < 0xA0 ? differing[byte - 0x80] : byte);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out;
}

std::string join_accents(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::string_view next = text.substr(1, 2);
    const auto* accent = std::ranges::find(accents, next, &Accent::mark);
    const std::size_t letter = accent == accents.end() ? std::string_view::npos : accent->letters.find(text[0]);
    letter == std::string_view::npos ? out.push_back(text[0]) : append_utf8(out, accent->joined[letter]);
    text.remove_prefix(letter == std::string_view::npos ? 1 : 1 + next.size());
  }
  return out;
}

}  // namespace edmc::io
