#include "parser.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <functional>
#include <limits>

#include "console.hpp"
#include "edmc/error.hpp"
#include "edmc/version.hpp"
#include "model/limits.hpp"
#include "report/names.hpp"

namespace edmc::cli {
namespace {

constexpr std::uint64_t most_threads = 1024;

/// Stricter than CLI11, which reads 010 as octal and wraps negative numbers round.
std::uint64_t parse_whole(const std::string& word, std::string_view option, std::uint64_t least, std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error == std::errc() && end == word.data() + word.size() && least <= value && value <= most) return value;
  throw InputError(
      fmt::format("{} must be a whole number from {} to {}, not '{}'", option, least, most, printable(word)));
}

Number parse_amount(const std::string& word, std::string_view option) {
  Number value;
  try {
    value = Number::parse(word);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", option, error.what()));
  }
  if (value < 0) throw InputError(fmt::format("{} must not be negative, but is {}", option, printable(word)));
  return value;
}

/// Declares the options of one command, which fill in `to` as they are parsed.
class Options {
 public:
  Options(CLI::App& program, Arguments& to, Command command, const std::string& name, const std::string& help)
      : app_(*program.add_subcommand(name, help)), to_(to) {
    app_.callback([&to, command] { to.command = command; });
  }

  void solve() {
    distances(), dimension()->required(), question(), anchors();
    flag("--all", to_.solve.all, "Find every shape, up to rigid motion and reflection");
    choice("--method", method_names, to_.solve.method, "Decide by one formula alone (default: auto)");
    choice("--compress", rule_names, to_.solve.compress, "Compress by this rule first");
    cover(), smt_solver(), layout_outputs();
    output(to_.outputs.certificate, "Write the proof, for edmc verify");
    output(to_.outputs.formula, "Write the formula, as SMT-LIB 2");
    reading(), running();
  }

  void verify() {
    distances();
    path(to_.inputs.certificate, "CERT", "", "A certificate from edmc solve")->required();
    reading(), running();
  }

  void fit() {
    distances(), dimension()->required(), anchors();
    choice("--noise", noise_names, to_.fit.noise, "The sd of a reading without one: 1 (default), or its value");
    flag("--robust", to_.fit.robust, "Find gross errors, and fit as if they were absent");
    layout_outputs();
    output(to_.outputs.residuals, "Write each reading with its fitted value and residual, as CSV");
    reading(), running();
  }

  void smallest_dimension() { distances(), question(), smt_solver(), reading(), running(); }

  void compress() {
    distances(), dimension()->required();
    choice("--rule", rule_names, to_.rule, "How to find irrelevant points (default: all)");
    exact(), cover();
    path(to_.outputs.instance, "-o,--output", "OUT", "Write the submatrix, as a labelled table");
    reading(), running();
  }

  void analyze() { distances(), dimension(), reading(), running(); }

  void generate() {
    static constexpr Names<bool, 2> forms{{{{"edges", false}, {"table", true}}}};
    choice("KIND", family_names, to_.generate.family, "The family of instances")->required();
    whole("-n,--size", "N", to_.generate.size, 1, limits::points, "The number of points (default: 100)");
    dimension();
    whole("--parameter", "K", to_.generate.parameter, 0, std::numeric_limits<std::int64_t>::max(),
          "By family: mean degree, gaps a row, clique size, number of cliques, longest length, ring size");
    choice("--answer", answer_names, to_.generate.realizable, "The answer that the instance is to have (default: yes)");
    choice("--format", forms, to_.generate_table, "An edge list (default), or a labelled table");
    path(to_.outputs.instance, "-o,--output", "OUT", "Where to write the instance (default: standard output)");
    output(to_.outputs.cover, "Write the cliques of a clique-covered instance");
    running();
  }

 private:
  CLI::Option* value(const std::string& name, const std::string& shown, const std::string& help,
                     const std::function<void(const std::string&)>& take) {
    CLI::Option* const option = app_.add_option_function<std::string>(name, take, help)->type_name(shown);
    return name.starts_with('-') ? option->check(is_no_option()) : option;
  }

  /// CLI11 would take the next option for a value that was forgotten.
  [[nodiscard]] CLI::Validator is_no_option() const {
    const auto fault = [&app = app_](const std::string& word) {
      const std::string name = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
      const bool is_option = word.starts_with('-') && app.get_option_no_throw(name) != nullptr;
      return is_option ? fmt::format("a value is missing before {}", printable(word)) : "";
    };
    return {fault, ""};
  }

  CLI::Option* flag(const std::string& name, bool& target, const std::string& help) {
    return app_.add_flag_callback(
        name, [&target] { target = true; }, help);
  }

  template <typename Target>
  CLI::Option* whole(const std::string& name, const std::string& shown, Target& target, std::uint64_t least,
                     std::uint64_t most, const std::string& help) {
    return value(name, shown, help, [=, &target](const std::string& word) {
      target = parse_whole(word, name.substr(0, name.find(',')), least, most);
    });
  }

  template <typename Value, std::size_t count, typename Target>
  CLI::Option* choice(const std::string& name, const Names<Value, count>& names, Target& target,
                      const std::string& help) {
    return value(name, names.joined("|"), help,
                 [name, &names, &target](const std::string& word) { target = names.parse(word, name); });
  }

  CLI::Option* path(FileArgument& file, const std::string& name, const std::string& shown, const std::string& help) {
    return value(name, shown, help, [&file](const std::string& word) {
      if (word.empty()) throw InputError(file.option + " is empty, and should name a file");
      file.path = word;
    });
  }

  void output(FileArgument& file, const std::string& help) { path(file, file.option, "OUT", help); }

  void distances() {
    path(to_.inputs.distances, "FILE", "", "The known distances, as an edge list or a table; - is standard input")
        ->required();
  }

  CLI::Option* dimension() {
    return whole("-d,--dimension", "D", to_.dimension, 1, limits::dimension, "The dimension of the space");
  }

  CLI::Option* exact() {
    return app_.add_flag_callback(
        "--exact", [&to = to_] { to.solve.tolerance = 0; }, "Take the values as exact, though they look rounded");
  }

  void question() {
    CLI::Option* exact_option = exact();
    value("--tolerance", "T", "Widen each value by T either way (default: the rounding of the file)",
          [&to = to_](const std::string& word) { to.solve.tolerance = parse_amount(word, "--tolerance"); })
        ->excludes(exact_option);
    flag("--distinct", to_.solve.distinct, "No two points may coincide");
  }

  void anchors() { path(to_.inputs.anchors, "--anchors", "FILE", "Known coordinates: a header, then label,x,y,..."); }

  void cover() {
    path(to_.inputs.cover, "--cover", "FILE", "An edge clique cover: one clique a line, as label,label,...");
  }

  void smt_solver() {
    value("--smt-solver", "PROGRAM", "The program that decides formulas (default: z3)",
          [&to = to_](const std::string& word) { to.solve.smt_solver = word; });
  }

  void layout_outputs() {
    output(to_.outputs.points, "Write the coordinates: CSV, or by extension .xyz or .npy");
    output(to_.outputs.matrix, "Write the completed matrix: CSV, or by extension .npy");
    output(to_.outputs.report, "Write a picture of the answer, as one HTML page");
  }

  void reading() {
    flag("--squared", to_.read.squared, "The values are squared distances");
    value("--format", "F", "The form of FILE (default: detect it)",
          [&to = to_](const std::string& word) { to.read.format = word; });
    app_.add_option("--missing", to_.read.missing, "One more spelling of \"unknown\", such as 0 or -1")
        ->type_name("WORD")
        ->allow_extra_args(false)
        ->check(is_no_option());
    choice("--decimal", decimal_names, to_.read.decimal,
           "The decimal mark; the other may group thousands (default: detect it)");
  }

  void running() {
    flag("--json", to_.json, "Print the result as one JSON object");
    value("--time-limit", "S", "Give up after this many seconds (default: none)",
          [&to = to_](const std::string& word) { to.run.time_limit = parse_amount(word, "--time-limit").to_double(); });
    whole("--threads", "N", to_.run.threads, 0, most_threads,
          "The number of threads (default, or 0: one for each core)");
    whole("--seed", "N", to_.run.seed, 0, std::numeric_limits<std::uint64_t>::max(),
          "The seed of all random choices (default: 0)");
  }

  CLI::App& app_;
  Arguments& to_;
};

void declare_commands(CLI::App& program, Arguments& to) {
  const auto command = [&](Command which, const std::string& name, const std::string& help) {
    return Options(program, to, which, name, help);
  };
  command(Command::solve, "solve", "Do points in R^D have these distances? Coordinates if so, a conflict if not")
      .solve();
  command(Command::verify, "verify", "Check a certificate against the distances in FILE").verify();
  command(Command::fit, "fit", "The best coordinates for noisy measurements").fit();
  command(Command::dimension, "dimension", "The smallest D for which the answer is yes").smallest_dimension();
  command(Command::compress, "compress", "A small principal submatrix with the same answer").compress();
  command(Command::analyze, "analyze", "The structure of the known entries, and which guarantee applies").analyze();
  command(Command::generate, "generate", "Make an instance with a known answer").generate();
}

std::string usage_message(const CLI::App& program, const std::vector<std::string>& words,
                          const CLI::ParseError& error) {
  const auto chosen = program.get_subcommands();
  if (!chosen.empty()) return fmt::format("{}; see edmc {} --help", error.what(), chosen.front()->get_name());
  std::string commands;
  for (const CLI::App* command : program.get_subcommands({}))
    commands += (commands.empty() ? "" : ", ") + command->get_name();
  const std::string cause =
      words.empty() ? "no command was given" : fmt::format("'{}' is not a command", printable(words.front()));
  return fmt::format("{}. The commands are {}; see edmc --help", cause, commands);
}

}  // namespace

std::optional<Arguments> parse_arguments(const std::vector<std::string>& words, const std::string& default_smt_solver) {
  Arguments arguments;
  arguments.solve.smt_solver = default_smt_solver;
  CLI::App program("Euclidean distance matrix completion, with a proof of each yes and no.", "edmc");
  program.footer("Exit status: 0 yes or success, 1 no or rejected, 2 bad usage or input, 3 unknown.");
  program.set_version_flag("--version", fmt::format("edmc {}", version));
  program.require_subcommand(1);
  program.get_formatter()->column_width(34);
  declare_commands(program, arguments);
  try {
    program.parse(std::vector(words.rbegin(), words.rend()));
    if (arguments.command == Command::generate && !arguments.outputs.instance) arguments.outputs.instance.path = "-";
    return arguments;
  } catch (const CLI::CallForVersion& request) {
    print_line(stdout, request.what());
  } catch (const CLI::CallForHelp&) {
    print_raw(stdout, program.help());
  } catch (const CLI::ParseError& error) {
    throw InputError(usage_message(program, words, error));
  }
  return std::nullopt;
}

}  // namespace edmc::cli
