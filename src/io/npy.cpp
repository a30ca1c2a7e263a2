// NumPy's .npy files: a matrix with NaN for gaps, or the condensed vector that SciPy's pdist gives.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "io/formats.hpp"
#include "io/grid.hpp"

namespace edmc::io {
namespace {

struct Header {
  char kind = 'f';
  std::size_t item_bytes = 8;
  bool big_endian = false, fortran_order = false;
  std::vector<std::string> shape;
};

std::uint64_t unsigned_from(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k)
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? k : bytes.size() - 1 - k]);
  return value;
}

/// What follows a key in the header, which is a Python dictionary.
std::string_view value_of(std::string_view dictionary, std::string_view key, const Reading& reading) {
  const std::size_t colon = dictionary.find(':', dictionary.find(key));
  if (colon == npos) reading.fail(0, fmt::format("the .npy header has no {}", key));
  return trimmed(dictionary.substr(colon + 1));
}

Header read_header(ByteSource& bytes, const Reading& reading) {
  constexpr std::size_t longest = 1 << 16;
  const std::string start = bytes.read_all(8);
  if (start.size() < 8 || !start.starts_with(npy_signature)) reading.fail(0, "this is not a .npy file");
  if (start[6] < 1 || start[6] > 3)
    reading.fail(0, fmt::format("version {} of the .npy format is not known", int{start[6]}));
  const std::size_t size = unsigned_from(bytes.read_all(start[6] == 1 ? 2 : 4), false);
  const std::string dictionary = bytes.read_all(std::min(size, longest));
  if (dictionary.size() != size) reading.fail(0, "the .npy header is cut short, or too long");

  std::string_view type = value_of(dictionary, "descr", reading);
  if (!type.empty()) type = type.substr(1, type.find(type[0], 1) - 1);
  if (type.size() != 3 || std::string_view("<>|").find(type[0]) == npos ||
      !is_one_of(type.substr(1), "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8")) {
    reading.fail(0, fmt::format("the array has the type {}; convert it with astype(float)", in_quotes(type)));
  }
  Header header{type[1], static_cast<std::size_t>(type[2] - '0'), type[0] == '>',
                value_of(dictionary, "fortran_order", reading).starts_with("True")};
  std::string_view shape = value_of(dictionary, "shape", reading);
  take_until(shape, '(');
  for (shape = take_until(shape, ')'); !trimmed(shape).empty();) {
    const std::string_view extent = trimmed(take_until(shape, ','));
    header.shape.emplace_back(extent.substr(0, extent.find('L')));  // Python 2 wrote long integers so.
  }
  if (header.shape.empty() || header.shape.size() > 2)
    reading.fail(0, fmt::format("the array has {} axes, and a matrix has 2", header.shape.size()));
  return header;
}

double from_half(std::uint64_t bits) {
  const int exponent = static_cast<int>(bits >> 10 & 31);
  const auto fraction = static_cast<double>(bits & 1023);
  const double size = exponent == 31  ? (fraction == 0 ? INFINITY : NAN)
                      : exponent == 0 ? std::ldexp(fraction, -24)
                                      : std::ldexp(1024 + fraction, exponent - 25);
  return (bits >> 15) != 0 ? -size : size;
}

/// Reads the items of an array in the order stored.
class Items {
 public:
  Items(ByteSource& bytes, const Header& header, const Values& values, const Reading& reading)
      : bytes_(bytes), header_(header), values_(values), reading_(reading) {}

  void add_next(Grid& grid, std::size_t row, std::size_t column) {
    if (rest_.empty()) rest_ = piece_ = bytes_.read_all(1 << 16);
    if (rest_.size() < header_.item_bytes) reading_.fail(0, "the file ends before the array that it declares");
    const std::uint64_t bits = unsigned_from(rest_.substr(0, header_.item_bytes), header_.big_endian);
    rest_.remove_prefix(header_.item_bytes);
    const int spare_bits = 64 - 8 * static_cast<int>(header_.item_bytes);
    Number value =
        header_.kind == 'u' ? Number(bits) : Number(static_cast<std::int64_t>(bits << spare_bits) >> spare_bits);
    if ((header_.kind == 'f' && !read_float(bits, value, row, column)) || values_.is_missing(value)) return;
    if (row >= grid.size()) grid.resize(row + 1);
    grid[row].push_back({std::move(value), static_cast<Index>(column), 0});
  }

  void expect_end() {
    if (!rest_.empty() || !bytes_.peek(1).empty())
      reading_.fail(0, "more bytes follow the array; a file holds one matrix");
  }

  /// 0 if every value is a whole number that the type holds exactly.
  [[nodiscard]] double precision() const { return is_rounded_ ? std::ldexp(1, -fraction_bits()) : 0; }

 private:
  [[nodiscard]] int fraction_bits() const { return header_.item_bytes == 8 ? 52 : header_.item_bytes == 4 ? 23 : 10; }

  bool read_float(std::uint64_t bits, Number& out, std::size_t row, std::size_t column) {
    const double value = header_.item_bytes == 8   ? std::bit_cast<double>(bits)
                         : header_.item_bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                                   : from_half(bits);
    if (std::isnan(value)) return false;
    if (value == std::trunc(value) && std::abs(value) <= static_cast<double>(std::int64_t{2} << fraction_bits())) {
      return out = static_cast<std::int64_t>(value), true;
    }
    std::array<char, 48> text{};
    char* const end = header_.item_bytes == 8
                          ? std::to_chars(text.data(), text.data() + 32, value).ptr
                          : std::to_chars(text.data(), text.data() + 32, static_cast<float>(value)).ptr;
    const std::string_view digits(text.data(), end);
    if (scan_number(text.data(), '.', out) != end && NumberParts::parse(digits, out) != NumberParts::Syntax::ok) {
      if (values_.is_gap_word(digits)) return false;
      reading_.fail(
          0, fmt::format("row {}, column {} holds {}, which is out of range; mark a gap with NaN, or use --missing inf",
                         row + 1, column + 1, digits));
    }
    is_rounded_ = is_rounded_ || !values_.is_missing(out);
    return true;
  }

  ByteSource& bytes_;
  const Header& header_;
  const Values& values_;
  const Reading& reading_;
  std::string piece_;
  std::string_view rest_;
  bool is_rounded_ = false;
};

/// The n for which a condensed vector has n (n - 1) / 2 items.
std::size_t condensed_points(const std::string& length, const Reading& reading) {
  const std::size_t items = to_count(length).value_or(0);
  if (items > limits::distances)
    reading.fail(0, fmt::format("the declared size {} is past the limit of {}", printable(length), limits::distances));
  const auto points = static_cast<std::size_t>(std::sqrt(2 * static_cast<double>(items))) + 1;
  if (items > 0 && points * (points - 1) / 2 == items) return points;
  reading.fail(0, fmt::format("a vector of {} values is not one half of a matrix", printable(length)));
}

}  // namespace

void read_npy(ByteSource& bytes, Reading& reading) {
  const Header header = read_header(bytes, reading);
  const bool is_condensed = header.shape.size() == 1, by_columns = header.fortran_order && !is_condensed;
  const std::size_t rows =
      is_condensed ? condensed_points(header.shape[0], reading) : reading.declared_size(header.shape[0], 0);
  const std::size_t columns = is_condensed ? rows : reading.declared_size(header.shape[1], 0);
  if (rows != columns && reading.format != Format::rectangle) refuse_shape(rows, columns, reading);
  const Values values(reading);
  Items items(bytes, header, values, reading);
  Grid grid;
  for (std::size_t outer = 0; outer < (by_columns ? columns : rows); ++outer) {
    for (std::size_t inner = is_condensed ? outer + 1 : 0; inner < (by_columns ? rows : columns); ++inner) {
      items.add_next(grid, by_columns ? inner : outer, by_columns ? outer : inner);
    }
  }
  items.expect_end();
  reading.input.form = is_condensed ? "condensed NumPy vector" : "NumPy array";
  add_unlabelled(std::move(grid), rows, columns, values, reading);
  reading.input.problem.float_precision = items.precision();
  reading.input.problem.lines = std::vector<std::uint32_t>();
}

}  // namespace edmc::io
