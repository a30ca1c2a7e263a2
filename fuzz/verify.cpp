// Any certificate, against any distances, is refused, rejected or accepted: it never crashes the checker.
#include "edmc/error.hpp"
#include "edmc/io.hpp"

/// The input is a file of distances, and after it a certificate that starts a line.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string_view bytes(data, size);
  const std::size_t split = bytes.find("\n{");
  if (split == std::string_view::npos) return 0;
  try {
    const auto certificate = edmc::Certificate::from_json(bytes.substr(split));
    const edmc::ReadOptions options{.format = "edges", .squared = certificate.squared(), .run = {.threads = 1}};
    const edmc::Problem problem = edmc::parse_problem(bytes.substr(0, split), "file", options).problem;
    (void)edmc::verify(problem, certificate, {.time_limit = 1, .threads = 1});
  } catch (const edmc::InputError&) {
    return 0;
  }
  return 0;
}
