// Certificates as JSON: one writer and one reader for every proof type, driven by the types' `fields` lists.
#include "io/certificate_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "edmc/error.hpp"
#include "io/json_text.hpp"
#include "io/limits.hpp"
#include "model/number_parts.hpp"
#include "model/proof.hpp"
#include "model/text.hpp"

namespace edmc {
namespace {

constexpr std::string_view format_name = "edmc-certificate";
constexpr int format_version = 1;

/// The members of the outermost object. P is Proof, or const Proof.
template <class P>
struct Document {
  P& proof;
  std::string format{format_name};
  int version = format_version;

  static void fields(auto& self, auto&& field) {
    field("format", self.format), field("version", self.version);
    Proof::fields(self.proof, field);
  }
};

template <class T>
void for_each_field(T& record, auto&& field) {
  if constexpr (std::same_as<std::remove_const_t<T>, Anchor>) {
    field("label", record.label), field("coordinates", record.coordinates);
  } else {
    T::fields(record, field);
  }
}

template <class T>
constexpr bool is_optional = false;
template <class T>
constexpr bool is_optional<std::optional<T>> = true;

template <class T>
concept Arithmetic = std::is_arithmetic_v<T>;

class Writer {
 public:
  std::string out;

  void write(bool value) { out += value ? "true" : "false"; }
  void write(const std::string& value) { io::append_json_string(out, value); }
  void write(const Rational& value) { out += '"', out += value.to_string(), out += '"'; }
  void write(const Number& value) { write(value.to_string()); }
  void write(const Pair& pair) { out += '[', write(pair.a), out += ',', write(pair.b), out += ']'; }

  template <Arithmetic T>
  void write(const T& value) {
    if (!std::isfinite(value)) throw OutputError("the certificate holds a number that is not finite");
    std::array<char, 32> text{};
    out.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr);
  }

  template <class T>
  void write(const std::vector<T>& values) {
    out += '[';
    for (const T& value : values) separate(), write(value);
    out += ']';
  }

  template <class T>
  void write(const std::optional<T>& value) {
    if (value) write(*value);
  }

  template <class... Ts>
  void write(const std::variant<Ts...>& value) {
    std::visit([this]<class T>(const T& record) { this->write(record, T::kind); }, value);
  }

  template <class T>
  requires std::is_class_v<T>
  void write(const T& record, std::string_view kind = {}) {
    out += '{';
    if (!kind.empty()) start_member("kind"), io::append_json_string(out, kind);
    for_each_field(record, [this]<class Member>(std::string_view name, const Member& member) {
      if constexpr (is_optional<Member>) {
        if (!member) return;
      }
      start_member(name), write(member);
    });
    out += '}';
  }

 private:
  void separate() {
    if (out.back() != '[' && out.back() != '{') out += ',';
  }
  void start_member(std::string_view name) { separate(), io::append_json_string(out, name), out += ':'; }
};

/// Moves the cursor, which stands before an object, to the value of one of its members.
bool seek_member(io::JsonCursor& json, std::string_view name) {
  for (bool more = json.open('{'); more; more = json.more('{')) {
    if (json.key() == name) return true;
    json.skip_value();
  }
  return false;
}

class Reader {
 public:
  explicit Reader(io::JsonCursor& json) : json_(json) {}

  void read(bool& value) { value = json_.boolean(); }
  void read(double& value) { value = json_.real(); }
  void read(std::string& value) { value = json_.string(); }

  template <std::integral T>
  void read(T& value) {
    constexpr auto most = std::min<std::uint64_t>(std::numeric_limits<T>::max(), INT64_MAX);
    value = static_cast<T>(json_.integer(std::numeric_limits<T>::min(), most));
  }

  void read(Rational& value) {
    const std::string text = json_.string();
    if (text.size() > limits::certificate_digits) {
      json_.fail(fmt::format("a rational has more than the limit of {} digits", limits::certificate_digits));
    }
    std::optional<Rational> parsed = Rational::parse(text);
    if (!parsed) json_.fail(fmt::format("\"{}\" is not a rational p/q", printable(text)));
    value = std::move(*parsed);
  }

  void read(Number& value) {
    const std::string text = json_.string();
    if (NumberParts::parse(text, value) != NumberParts::Syntax::ok) {
      json_.fail(fmt::format("\"{}\" is not a number within the limits", printable(text)));
    }
  }

  void read(Pair& pair) {
    const bool two = json_.open('[') && (read(pair.a), json_.more('[')) && (read(pair.b), !json_.more('['));
    if (!two) json_.fail("a pair has two ends");
  }

  template <class T>
  void read(std::vector<T>& values) {
    for (bool more = json_.open('['); more; more = json_.more('[')) {
      T value{};
      read(value);
      values.push_back(std::move(value));
    }
  }

  template <class T>
  void read(std::optional<T>& value) {
    read(value.emplace());
  }

  template <class... Ts>
  void read(std::variant<Ts...>& value) {
    io::JsonCursor ahead = json_;
    if (!seek_member(ahead, "kind")) json_.fail("\"kind\" is missing");
    const std::string kind = ahead.string();
    const bool known = ((kind == Ts::kind && (read(value.template emplace<Ts>(), true), true)) || ...);
    if (!known) ahead.fail(fmt::format("unknown kind \"{}\"", printable(kind)));
  }

  template <class T>
  requires std::is_class_v<T>
  void read(T& record, bool kind_is_due = false) {
    std::uint64_t seen = 0;  // One bit for each field.
    for (bool more = json_.open('{'); more; more = json_.more('{')) {
      const std::string key = json_.key();
      if (key == "kind" && std::exchange(kind_is_due, false)) {
        json_.skip_value();
        continue;
      }
      const std::uint64_t before = seen;
      std::uint64_t bit = 1;
      for_each_field(record, [&](std::string_view name, auto& member) {
        if (name == key && (seen & bit) == 0) seen |= bit, read(member);
        bit <<= 1;
      });
      if (seen == before) json_.fail(fmt::format("the member \"{}\" is unknown or given twice", printable(key)));
    }
    for_each_field(record, [&]<class Member>(std::string_view name, Member& /*member*/) {
      if (!is_optional<Member> && (seen & 1) == 0) missing(name);
      seen >>= 1;
    });
  }

 private:
  [[noreturn]] static void missing(std::string_view name) {
    throw InputError(fmt::format("not a valid certificate: the member \"{}\" is missing", name));
  }

  io::JsonCursor& json_;
};

/// Comes first, so that a later version is named as such and not as malformed.
void check_format(const io::JsonCursor& start) {
  io::JsonCursor json = start;
  if (!seek_member(json, "format") || json.string() != format_name) {
    throw InputError(fmt::format("not a certificate: it lacks \"format\": \"{}\"", format_name));
  }
  json = start;
  if (!seek_member(json, "version")) throw InputError("the certificate has no \"version\"");
  if (const std::int64_t version = json.integer(0, INT64_MAX); version != format_version) {
    throw InputError(
        fmt::format("the certificate has format version {}, and this edmc reads version {}", version, format_version));
  }
}

}  // namespace

Certificate io::parse_certificate(std::string_view text, const Context& context) {
  if (text.empty()) throw InputError("the certificate is empty");
  if (text.size() > limits::certificate_bytes) {
    throw InputError(fmt::format("the certificate is larger than the limit of {} bytes", limits::certificate_bytes));
  }
  JsonCursor json(text, context);
  check_format(json);
  Proof proof;
  Document<Proof> document{proof};
  Reader(json).read(document);
  json.expect_end();
  return CertificateParts::make(std::move(proof));
}

Certificate Certificate::from_json(std::string_view text) { return io::parse_certificate(text, Context()); }

std::string Certificate::to_json() const {
  Writer writer;
  writer.write(Document<const Proof>{*proof_});
  writer.out += '\n';
  return std::move(writer.out);
}

}  // namespace edmc
