// Certificates that released versions wrote. Every later version has to accept them, so none may ever be changed.
#include <gtest/gtest.h>

#include <filesystem>

#include "edmc/io.hpp"

namespace edmc::testing {
namespace {

TEST(StoredCertificates, AreAccepted) {
  int count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(EDMC_SOURCE_DIR "/tests/solve/certificates")) {
    std::filesystem::path path = entry.path();
    if (path.extension() != ".json") continue;
    const Certificate certificate = read_certificate(path);
    const Verification verification = verify(read_problem(path.replace_extension(".csv")).problem, certificate);
    EXPECT_EQ(verification.verdict, Verification::Verdict::accepted) << path << ": " << verification.reason;
    ++count;
  }
  EXPECT_GE(count, 14);
}

}  // namespace
}  // namespace edmc::testing
