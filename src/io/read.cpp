// The way in: from a path or from bytes to the reader of their format.
#include <fmt/core.h>

#include "edmc/error.hpp"
#include "edmc/io.hpp"
#include "io/certificate_json.hpp"
#include "io/formats.hpp"
#include "io/limits.hpp"
#include "io/strings.hpp"

namespace edmc {
namespace {

using io::Format;

void refuse_other_files(std::string_view head, const io::Reading& reading) {
  if (head.empty()) reading.fail(0, "the file is empty");
  bool in_label = false;  // Quoted labels may hold anything.
  const auto is_control = [&](unsigned char c) {
    in_label = in_label != (c == '"');
    if (in_label) return false;
    return c < ' ' && c != '\t' && c != '\n' && c != '\r' && c != '\x1b';
  };
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, is_control));
  if (controls >= 8 && 16 * controls > head.size())
    reading.fail(0, "this is a binary file, not text or a .npy array; export it as CSV");
  if (reading.format != Format::detect) return;
  for (const std::string_view start : {"{\"", "{\n", "{\r", "[[", "[{", "[\n", "<?xml", "<!DOCTYPE", "<html", "%PDF"}) {
    if (head.starts_with(start))
      reading.fail(0, "this looks like JSON, a web page or a document; export the distances as CSV");
  }
}

Format format_of_text(io::TextSource& text, const io::Reading& reading) {
  if (reading.format != Format::detect && reading.format != Format::rectangle) return reading.format;
  const std::string_view head = text.peek(1 << 14);
  if (io::is_matrix_market(head)) return Format::matrix_market;
  if (reading.format == Format::rectangle) return reading.format;
  return io::is_tsplib(head) ? Format::tsplib : io::is_phylip(head, reading) ? Format::phylip : Format::detect;
}

void read_text(io::ByteSource bytes, io::Reading& reading) {
  refuse_other_files(bytes.peek(1024), reading);
  io::TextSource text(std::move(bytes), reading);
  switch (format_of_text(text, reading)) {
    case Format::matrix_market:
      return io::read_matrix_market(text, reading);
    case Format::tsplib:
      return io::read_tsplib(text, reading);
    case Format::phylip:
      return io::read_phylip(text, reading);
    default:
      return io::read_delimited(text, reading);
  }
}

Input read_bytes(io::ByteSource bytes, io::Reading& reading) {
  if (reading.format == Format::npy || bytes.peek(io::npy_signature.size()) == io::npy_signature) {
    io::read_npy(bytes, reading);
  } else {
    read_text(std::move(bytes), reading);
  }
  io::add_remarks(reading);
  return std::move(reading.input);
}

}  // namespace

Input read_problem(const std::string& path, const ReadOptions& options) {
  io::Reading reading(path, options);
  return read_bytes(io::ByteSource::open(path, reading), reading);
}

Input parse_problem(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  io::Reading reading(name, options);
  return read_bytes(io::ByteSource::of(bytes, reading), reading);
}

Certificate read_certificate(const std::string& path, const RunOptions& run) {
  const ReadOptions options{.run = run};
  const io::Reading reading(path, options);
  io::ByteSource bytes = io::ByteSource::open(path, reading);
  if (bytes.expected_size() > limits::certificate_bytes) {
    reading.fail(0, fmt::format("the certificate is larger than the limit of {} bytes", limits::certificate_bytes));
  }
  const std::string_view head = bytes.peek(1024);
  const std::size_t start = head.find_first_not_of(" \t\r\n");
  if (start != io::npos && head[start] != '{') reading.fail(0, "not a certificate, which is a JSON object");
  const std::string text = bytes.read_all(limits::certificate_bytes + 1);
  try {
    return io::parse_certificate(text, reading.context);
  } catch (const InputError& error) {
    reading.fail(0, error.what());
  }
}

}  // namespace edmc
