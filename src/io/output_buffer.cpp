#include "io/output_buffer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <charconv>

namespace edmc::io {

OutputBuffer& OutputBuffer::operator<<(double value) {
  std::array<char, 32> digits{};
  text_.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value == 0 ? 0 : value).ptr);
  return *this;
}

void OutputBuffer::end_line() {
  text_ += '\n';
  flush_if_full();
}

void OutputBuffer::npy_header(std::span<const std::size_t> shape) {
  std::string header = "{'descr': '";
  header += std::endian::native == std::endian::little ? '<' : '>';
  header += "f8', 'fortran_order': False, 'shape': (";
  for (const std::size_t extent : shape) header += std::to_string(extent) + ", ";
  header += "), }";
  constexpr std::size_t prefix = 10, alignment = 64;
  header.append(alignment - 1 - (prefix + header.size()) % alignment, ' ') += '\n';
  *this << "\x93NUMPY\x01" << '\0' << static_cast<char>(header.size()) << static_cast<char>(header.size() >> 8)
        << header;
}

void OutputBuffer::binary(std::span<const double> values) {
  *this << std::string_view(reinterpret_cast<const char*>(values.data()), values.size_bytes());
  flush_if_full();
}

void OutputBuffer::flush() {
  file_.write(text_);
  text_.clear();
}

void OutputBuffer::flush_if_full() {
  if (text_.size() >= std::size_t{1} << 17) flush();
}

bool has_extension(std::string_view path, std::string_view extension) {
  if (path.ends_with(".gz")) path.remove_suffix(3);
  return path.size() >= extension.size() && std::ranges::equal(path.substr(path.size() - extension.size()), extension,
                                                               {}, [](unsigned char c) { return std::tolower(c); });
}

}  // namespace edmc::io
