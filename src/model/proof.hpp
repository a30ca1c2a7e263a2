#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "edmc/certificate.hpp"
#include "model/placement.hpp"
#include "model/question.hpp"
#include "model/refutation.hpp"

namespace edmc {

/// The content of a certificate. Point k of the evidence is the point labelled labels[k], whatever the order of the
/// file. A placement has to list every point of the file; a refutation lists those that it needs.
struct Proof {
  Question question;
  std::vector<std::string> labels;
  std::variant<Placement, Refutation> evidence;
  /// With a placement: that the list of shapes is complete. It is about the whole problem as one core.
  std::optional<Census> census;

  static void fields(auto& self, auto&& field) {
    field("question", self.question), field("labels", self.labels), field("evidence", self.evidence);
    field("census", self.census);
  }
};

/// The library's own access to a Certificate.
struct CertificateParts {
  [[nodiscard]] static Certificate make(Proof proof) {
    return Certificate(std::make_shared<const Proof>(std::move(proof)));
  }
  [[nodiscard]] static const Proof& proof(const Certificate& certificate) { return *certificate.proof_; }
};

}  // namespace edmc
