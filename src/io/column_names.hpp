#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/sample.hpp"

// What the usual names of columns mean.
namespace edmc::io {

enum class Role : std::uint8_t { other, unit, from, to, distance, lower, upper, sd, weight };

struct ColumnName {
  /// The name in lower case, without spaces, punctuation or its unit.
  std::string key;
  std::string unit;

  explicit ColumnName(std::string_view text);
  [[nodiscard]] bool is_squared() const;
  [[nodiscard]] bool is_coordinate() const;
};

struct NamedColumns {
  std::vector<Role> roles;
  /// Two columns whose names claim the same role equally well.
  std::optional<std::pair<std::size_t, std::size_t>> rivals;
  /// Some name is more than a letter, which might as well be a label.
  bool is_telling = false;

  explicit NamedColumns(const SampleRow& header);
  [[nodiscard]] std::size_t column(Role role) const;
  [[nodiscard]] bool has(Role role) const { return column(role) != npos; }
  [[nodiscard]] bool has_ends() const { return has(Role::from) && has(Role::to); }
  [[nodiscard]] bool has_values() const { return has(Role::distance) || has(Role::lower) || has(Role::upper); }
};

}  // namespace edmc::io
