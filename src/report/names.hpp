#pragma once

#include <fmt/core.h>

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "edmc/error.hpp"
#include "edmc/fit.hpp"
#include "edmc/generate.hpp"
#include "edmc/solve.hpp"
#include "model/text.hpp"

// The words for the values of enums, which the command line and Python share.
namespace edmc {

template <typename Value, std::size_t count>
struct Names {
  std::array<std::pair<std::string_view, Value>, count> entries;

  [[nodiscard]] std::string_view of(Value value) const {
    for (const auto& [name, named] : entries) {
      if (named == value) return name;
    }
    return {};
  }

  [[nodiscard]] std::string joined(std::string_view separator) const {
    std::string text;
    for (const auto& entry : entries) text.append(text.empty() ? "" : separator).append(entry.first);
    return text;
  }

  /// Throws an InputError that names `option` and the choices.
  [[nodiscard]] Value parse(std::string_view word, std::string_view option) const {
    for (const auto& [name, named] : entries) {
      if (name == word) return named;
    }
    throw InputError(fmt::format("{} must be one of {}, not '{}'", option, joined(", "), printable(word)));
  }
};

inline constexpr Names<Method, 3> method_names{
    {{{"auto", Method::automatic}, {"fill-in", Method::fill_in}, {"basis", Method::basis}}}};

inline constexpr Names<Rule, 4> rule_names{
    {{{"all", Rule::all}, {"block", Rule::block}, {"degree", Rule::degree}, {"cover", Rule::cover}}}};

inline constexpr Names<Noise, 2> noise_names{{{{"absolute", Noise::absolute}, {"relative", Noise::relative}}}};

inline constexpr Names<Family, 6> family_names{{{{"network", Family::network},
                                                 {"nearly-complete", Family::nearly_complete},
                                                 {"chordal", Family::chordal},
                                                 {"clique-covered", Family::clique_covered},
                                                 {"saxe-ring", Family::saxe_ring},
                                                 {"dense-hard", Family::dense_hard}}}};

inline constexpr Names<bool, 2> answer_names{{{{"yes", true}, {"no", false}}}};

inline constexpr Names<char, 2> decimal_names{{{{"point", '.'}, {"comma", ','}}}};

inline constexpr Names<Uniqueness, 4> uniqueness_names{{{{"proved", Uniqueness::proved},
                                                         {"generic", Uniqueness::generic},
                                                         {"undetermined", Uniqueness::undetermined},
                                                         {"unexamined", Uniqueness::unexamined}}}};

inline constexpr Names<Compression::Verdict, 3> compression_names{{{{"reduced", Compression::Verdict::reduced},
                                                                    {"no", Compression::Verdict::no},
                                                                    {"unknown", Compression::Verdict::unknown}}}};

inline constexpr Names<Verification::Verdict, 3> verification_names{{{{"accepted", Verification::Verdict::accepted},
                                                                      {"rejected", Verification::Verdict::rejected},
                                                                      {"unknown", Verification::Verdict::unknown}}}};

}  // namespace edmc
