#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "edmc/problem.hpp"
#include "edmc/run.hpp"

namespace edmc {

struct Proof;

/// A question and the proof of its answer. Immutable, and cheap to copy. See docs/certificates.md.
class Certificate {
 public:
  /// Throws InputError if the text is not a certificate of a known format version.
  [[nodiscard]] static Certificate from_json(std::string_view text);
  [[nodiscard]] std::string to_json() const;

  /// Whether the certificate reads the values as squared distances.
  [[nodiscard]] bool squared() const;

 private:
  friend struct CertificateParts;
  explicit Certificate(std::shared_ptr<const Proof> proof) : proof_(std::move(proof)) {}

  std::shared_ptr<const Proof> proof_;
};

struct Verification {
  /// `unknown`: the check was stopped.
  enum class Verdict { accepted, rejected, unknown };
  Verdict verdict = Verdict::rejected;
  /// The question and the answer that the certificate claims, in words.
  std::string claim;
  /// Why it was not accepted.
  std::string reason;
  /// The number of different pairs in the input.
  std::size_t distances = 0;
};

/// Checks the certificate's answer to its own question, on the distances of `problem` alone.
[[nodiscard]] Verification verify(const Problem& problem, const Certificate& certificate, const RunOptions& run = {});

}  // namespace edmc
