#include "io/column_names.hpp"

#include <array>

#include "io/units.hpp"

namespace edmc::io {
namespace {

struct Names {
  Role role;
  std::string_view words;
};

/// For each role, an earlier entry wins over a later one.
constexpr std::array known_names = {
    Names{Role::distance, "distance distances dist"},
    Names{Role::distance, "length len range measured measurement separation dissimilarity euclidean"},
    Names{Role::distance, "d value reading metres meters"},
    Names{Role::lower, "lower lowerbound lb lowerdistance distancelower"},
    Names{Role::lower, "min minimum low lo dmin mindistance distancemin mindist distmin"},
    Names{Role::upper, "upper upperbound ub upperdistance distanceupper"},
    Names{Role::upper, "max maximum high hi dmax maxdistance distancemax maxdist distmax"},
    Names{Role::sd, "sd sigma std stdev stddev standarddeviation distancesd sddistance"},
    Names{Role::sd, "uncertainty stderr standarderror"},
    Names{Role::weight, "weight weights"},
    Names{Role::weight, "w wt"},
};

constexpr std::array<std::pair<std::string_view, std::string_view>, 14> end_names = {{{"from", "to"},
                                                                                      {"source", "target"},
                                                                                      {"source", "destination"},
                                                                                      {"origin", "destination"},
                                                                                      {"src", "dst"},
                                                                                      {"src", "dest"},
                                                                                      {"start", "end"},
                                                                                      {"station", "target"},
                                                                                      {"tag", "anchor"},
                                                                                      {"row", "column"},
                                                                                      {"row", "col"},
                                                                                      {"i", "j"},
                                                                                      {"u", "v"},
                                                                                      {"a", "b"}}};

/// The key without the part that says "squared".
std::string unsquared(const std::string& key) {
  if (is_one_of(key, "d2 squared")) return "distance";
  for (const std::string_view mark : {"squared", "square", "sq"}) {
    if (key.starts_with(mark)) return key.substr(mark.size());
    if (key.ends_with(mark)) return key.substr(0, key.size() - mark.size());
  }
  return key;
}

const Names* meaning_of(const std::string& key) {
  const auto* found =
      std::ranges::find_if(known_names, [&](const Names& entry) { return is_one_of(key, entry.words); });
  return found == known_names.end() ? nullptr : found;
}

/// How two names can tell the ends of a pair: as "i" and "j", "node1" and "node2", "from_id" and "to_id", or "from" and
/// "to".
enum class Likeness { none, letters, stem, affix, whole };

Likeness likeness(std::string_view one, std::string_view other) {
  for (const auto& [from, to] : end_names) {
    if (one == from && other == to) return from.size() == 1 ? Likeness::letters : Likeness::whole;
    if (from.size() == 1) continue;
    if ((one.starts_with(from) && other.starts_with(to) && one.substr(from.size()) == other.substr(to.size())) ||
        (one.ends_with(from) && other.ends_with(to) &&
         one.substr(0, one.size() - from.size()) == other.substr(0, other.size() - to.size()))) {
      return Likeness::affix;
    }
  }
  if (one.size() < 2 || one.size() != other.size() || !one.starts_with(other.substr(0, other.size() - 1)))
    return Likeness::none;
  const bool is_pair = is_one_of(std::string{one.back(), other.back()}, "12 01 ab ij");
  const std::string_view stems = "node point id vertex atom label name item var level sample city station site";
  return is_pair && is_one_of(one.substr(0, one.size() - 1), stems) ? Likeness::stem : Likeness::none;
}

}  // namespace

ColumnName::ColumnName(std::string_view text) {
  std::vector<std::string> words(1);
  const std::size_t bracket = text.find_first_of("([", 1);
  for (const char c : text.substr(0, std::min<std::size_t>(bracket, 100))) {
    const bool is_kept = is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
    if (is_kept) words.back() += to_lower(c);
    if (!is_kept && !words.back().empty()) words.emplace_back();
  }
  if (words.back().empty()) words.pop_back();
  if (bracket != npos) {
    unit = lower_case(trimmed(text.substr(bracket + 1, text.find_first_of(")]", bracket) - bracket - 1)));
  } else if (words.size() > 1 && !unit_named(words.back()).empty()) {
    unit = words.back(), words.pop_back();
  }
  if (const std::string_view symbol = unit_named(unit); !symbol.empty()) unit = symbol;
  for (const std::string& word : words) key += word;
  if (unit == "squared" || unit.ends_with("^2") || unit.ends_with("\u00B2")) key += "squared", unit.clear();
  if (text.ends_with("^2") || key.ends_with("\u00B2")) key = key.substr(0, key.find_first_of("2\xC2")) + "squared";
}

bool ColumnName::is_squared() const {
  const std::string plain = unsquared(key);
  const Names* meaning = meaning_of(plain);
  return plain != key && meaning != nullptr && meaning->role <= Role::upper;
}

bool ColumnName::is_coordinate() const {
  const std::string stem = key.substr(0, key.find_last_not_of("0123456789") + 1);
  if (stem != key) return is_one_of(stem, "x dim dimension pc pco pcoa mds axis coord");
  return is_one_of(key,
                   "x y z lat lon long lng latitude longitude east north easting northing elevation height altitude "
                   "xcoord ycoord zcoord coordx coordy coordz xpos ypos zpos posx posy posz");
}

NamedColumns::NamedColumns(const SampleRow& header) : roles(header.filled, Role::other) {
  constexpr std::size_t most_named = 200;  // A wider row is a table's.
  if (header.filled > most_named) return;
  std::vector<std::string> keys;
  std::vector<const Names*> meanings;
  for (std::size_t k = 0; k < header.filled; ++k) {
    const ColumnName name(header[k].text);
    keys.push_back(name.key);
    meanings.push_back(meaning_of(name.is_squared() ? unsquared(name.key) : name.key));
  }
  for (const Names& entry : known_names) {
    const auto found = std::ranges::find(meanings, &entry);
    // Beside a distance, "min" and "max" are statistics.
    const bool is_loose_bound = entry.words.starts_with('m') && has(Role::distance);
    if (found == meanings.end() || has(entry.role) || is_loose_bound) continue;
    const std::size_t k = found - meanings.begin();
    roles[k] = entry.role,
    is_telling = is_telling || (keys[k].size() > 1 && keys[k] != "d2" && entry.role <= Role::upper);
    const auto rival = std::find(found + 1, meanings.end(), &entry);
    if (rival != meanings.end() && !rivals) rivals = {k, rival - meanings.begin()};
  }
  Likeness best = Likeness::none;
  for (std::size_t from = 0; from < keys.size(); ++from) {
    for (std::size_t to = 0; to < keys.size(); ++to) {
      const Likeness found = likeness(keys[from], keys[to]);
      if (found <= best || meanings[from] != nullptr || meanings[to] != nullptr) continue;
      std::ranges::replace_if(
          roles, [](Role role) { return role == Role::from || role == Role::to; }, Role::other);
      best = found, roles[from] = Role::from, roles[to] = Role::to;
    }
  }
  is_telling = is_telling || best >= Likeness::affix;
}

std::size_t NamedColumns::column(Role role) const {
  const auto found = std::ranges::find(roles, role);
  return found == roles.end() ? npos : found - roles.begin();
}

}  // namespace edmc::io
