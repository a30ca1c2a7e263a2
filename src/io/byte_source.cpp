#include "io/byte_source.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#define ZLIB_CONST
#include <zlib.h>

#include "edmc/error.hpp"
#include "io/descriptor.hpp"
#include "io/limits.hpp"
#include "io/strings.hpp"
#include "io/unicode.hpp"

namespace edmc::io {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t piece_bytes = std::size_t{1} << 20;
constexpr std::string_view gzip_signature = "\x1f\x8b";

std::size_t move_bytes(std::string_view& from, std::span<char> out) {
  const std::size_t count = from.copy(out.data(), out.size());
  from.remove_prefix(count);
  return count;
}

/// Unpacks the members of a gzip file, one after the other.
class Inflater {
 public:
  Inflater(std::string packed, const Reading& reading) : packed_(std::move(packed)), rest_(packed_), reading_(reading) {
    if (inflateInit2(&stream_, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  /// A trial run, which finds damage and excess before they cost any memory. Returns the unpacked size.
  std::size_t measure() {
    const std::size_t limit = std::max(limits::unpacked_bytes, limits::packing_ratio * packed_.size());
    std::string scratch(std::size_t{1} << 16, '\0');
    std::size_t size = 0;
    while (const std::size_t count = read(scratch)) {
      if ((size += count) <= limit) continue;
      reading_.fail(0, fmt::format("it unpacks to more than the limit of {} MiB; if that is meant, unpack it first",
                                   limit >> 20));
    }
    rest_ = packed_, between_members_ = false;
    return size;
  }

  std::size_t read(std::span<char> out) {
    const std::size_t room = std::min(out.size(), piece_bytes);
    stream_.next_out = reinterpret_cast<Bytef*>(out.data()), stream_.avail_out = room;
    while (stream_.avail_out == room) {
      reading_.context.check();
      if (between_members_ && rest_.find_first_not_of('\0') == npos) return 0;
      const std::size_t offered = std::min(rest_.size(), piece_bytes);
      stream_.next_in = reinterpret_cast<const Bytef*>(rest_.data()), stream_.avail_in = offered;
      const int status = inflate(&stream_, Z_NO_FLUSH);
      rest_.remove_prefix(offered - stream_.avail_in);
      if (status == Z_BUF_ERROR) reading_.fail(0, "the gzip data ends too soon: the file is cut short");
      if (status != Z_OK && status != Z_STREAM_END) reading_.fail(0, "the gzip data is damaged");
      between_members_ = status == Z_STREAM_END;
      if (between_members_) inflateReset(&stream_);
    }
    return room - stream_.avail_out;
  }

 private:
  std::string packed_;
  std::string_view rest_;
  const Reading& reading_;
  z_stream stream_{};
  bool between_members_ = false;
};

/// Turns UTF-16 or UTF-32 into UTF-8.
struct Narrower {
  ByteSource wide;
  std::size_t unit_bytes;
  bool big_endian;
  const Reading& reading;
  std::string text{};
  std::string_view rest{};
  char32_t high = 0;  // The first of two surrogates.

  std::size_t read(std::span<char> out) {
    while (rest.empty()) {
      const std::string units = wide.read_all(std::size_t{1} << 16);
      if (units.size() % unit_bytes != 0 || (units.empty() && high != 0)) fail();
      if (units.empty()) return 0;
      text.clear();
      for (std::size_t at = 0; at < units.size(); at += unit_bytes) {
        char32_t unit = 0;
        for (std::size_t k = 0; k < unit_bytes; ++k) {
          unit = unit << 8 | static_cast<unsigned char>(units[at + (big_endian ? k : unit_bytes - 1 - k)]);
        }
        append(unit);
      }
      rest = text;
    }
    return move_bytes(rest, out);
  }

  void append(char32_t unit) {
    if (unit > 0x10FFFF || is_low_surrogate(unit) != (high != 0)) fail();
    if (is_high_surrogate(unit)) {
      high = unit;
    } else {
      append_utf8(text, high != 0 ? join_surrogates(std::exchange(high, 0), unit) : unit);
    }
  }

  [[noreturn]] void fail() const {
    reading.fail(0, fmt::format("its UTF-{} text is broken or cut short", 8 * unit_bytes));
  }
};

void refuse_containers(std::string_view head, const Reading& reading) {
  const auto holds = [&](std::string_view part) { return head.find(part) != npos; };
  const bool is_zip = head.starts_with("PK\3\4");
  const bool is_office = holds("xl/") || holds("[Content_Types]") || holds("docProps/") || holds("_rels/");
  if (head.starts_with("\xD0\xCF\x11\xE0") || (is_zip && is_office)) {
    reading.fail(0, "this is an Excel workbook; save the sheet as CSV");
  }
  if (is_zip && holds("opendocument")) reading.fail(0, "this is an OpenDocument workbook; save the sheet as CSV");
  if (is_zip && holds(".npy")) reading.fail(0, "this is a NumPy .npz archive; write the one matrix with numpy.save");
  if (is_zip) reading.fail(0, "this is a zip archive; unpack it or, if it is an Excel workbook, save the sheet as CSV");
  const bool is_bzip2 = head.starts_with("BZh") && holds("1AY&SY");
  if (is_bzip2 || head.starts_with("\xFD\x37zXZ") || head.starts_with("\x28\xB5\x2F\xFD") ||
      head.starts_with(gzip_signature)) {
    reading.fail(0, "this file is compressed, and not by one pass of gzip; unpack it first");
  }
}

/// Whether the first and most other bytes at even (0) or odd (1) places are zero, and few of the others: UTF-16 with no
/// mark.
bool has_zero_bytes_at(std::string_view head, std::size_t parity) {
  std::size_t here = 0, elsewhere = 0;
  for (std::size_t k = 0; k < head.size(); ++k) (k % 2 == parity ? here : elsewhere) += head[k] == '\0';
  return head.size() > 1 && head[parity] == '\0' && 4 * here > head.size() && 10 * elsewhere < here;
}

}  // namespace

ByteSource ByteSource::open(const std::string& path, const Reading& reading) {
  const auto fail = [path] {
    throw InputError(fmt::format("cannot read {}: {}", printable(path, 4096), system_error_text()));
  };
  auto file = std::make_shared<Descriptor>();
  // Neither opening a pipe nor reading it may block, or the time limit would not hold.
  const int opened = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)
                                 : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
  struct stat status {};
  if (!file->adopt(opened) || fstat(opened, &status) != 0) fail();
  const auto pull = [file, fail, &reading](std::span<char> out) -> std::size_t {
    for (;; reading.context.check()) {
      pollfd ready{file->get(), POLLIN, 0};
      if (poll(&ready, 1, 50) <= 0) continue;
      if (const ssize_t count = ::read(file->get(), out.data(), out.size()); count >= 0) return count;
      if (errno != EINTR && errno != EAGAIN) fail();
    }
  };
  return decoded({pull, S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0, reading});
}

ByteSource ByteSource::of(std::string_view bytes, const Reading& reading) {
  return decoded({[bytes](std::span<char> out) mutable { return move_bytes(bytes, out); }, bytes.size(), reading});
}

ByteSource ByteSource::decoded(ByteSource source) {
  if (source.peek(2) == gzip_signature) source = unpacked(std::move(source));
  const std::string head(source.peek(1024));
  refuse_containers(head, *source.reading_);
  if (head.starts_with("\xFF\xFE\0\0"sv) || head.starts_with("\0\0\xFE\xFF"sv)) {
    source = narrowed(std::move(source), 4, head[0] == '\0');
  } else if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) {
    source = narrowed(std::move(source), 2, head[0] == '\xFE');
  } else if (!head.starts_with("\x93NUMPY") && (has_zero_bytes_at(head, 0) || has_zero_bytes_at(head, 1))) {
    source = narrowed(std::move(source), 2, has_zero_bytes_at(head, 0));
  }
  if (source.peek(3) == "\uFEFF") source.ahead_.erase(0, 3);
  return source;
}

ByteSource ByteSource::unpacked(ByteSource source) {
  auto inflater = std::make_shared<Inflater>(source.read_all(npos), *source.reading_);
  return {[inflater](std::span<char> out) { return inflater->read(out); }, inflater->measure(), *source.reading_};
}

ByteSource ByteSource::narrowed(ByteSource source, std::size_t unit_bytes, bool big_endian) {
  const Reading& reading = *source.reading_;
  const std::size_t size = source.expected_size_ / unit_bytes;
  auto narrower = std::make_shared<Narrower>(Narrower{std::move(source), unit_bytes, big_endian, reading});
  return {[narrower](std::span<char> out) { return narrower->read(out); }, size, reading};
}

std::size_t ByteSource::fill(std::span<char> out) {
  std::size_t filled = 0;
  while (filled < out.size() && !ended_) {
    // What fits in one piece is read even with no time left, so that an answer can still say what the file holds.
    if (pulled_ >= piece_bytes) reading_->context.check();
    const std::size_t count = pull_(out.subspan(filled, std::min(out.size() - filled, piece_bytes)));
    filled += count, pulled_ += count, ended_ = count == 0;
  }
  return filled;
}

std::string_view ByteSource::peek(std::size_t count) {
  if (const std::size_t known = ahead_.size(); known < count) {
    ahead_.resize(count);
    ahead_.resize(known + fill(std::span(ahead_).subspan(known)));
  }
  return std::string_view(ahead_).substr(0, count);
}

std::size_t ByteSource::read(std::span<char> out) {
  const std::size_t known = ahead_.copy(out.data(), out.size());
  ahead_.erase(0, known);
  return known + fill(out.subspan(known));
}

std::string ByteSource::read_all(std::size_t most) {
  std::string bytes;
  bytes.reserve(std::min(most, expected_size_ + piece_bytes / 16));
  while (bytes.size() < most && !(ended_ && ahead_.empty())) {
    const std::size_t known = bytes.size();
    bytes.resize(known + std::min(most - known, piece_bytes / 16));
    bytes.resize(known + read(std::span(bytes).subspan(known)));
  }
  return bytes;
}

}  // namespace edmc::io
