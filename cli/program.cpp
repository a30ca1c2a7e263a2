#include "program.hpp"

#include <exception>
#include <new>

#include "commands.hpp"
#include "console.hpp"
#include "edmc/error.hpp"
#include "out_of_memory.hpp"
#include "parser.hpp"
#include "signals.hpp"

namespace edmc::cli {

int run_program(const std::vector<std::string>& words, const std::string& smt_solver) {
  try {
    survive_failed_writes();
    report_failed_allocations();
    const auto arguments = parse_arguments(words, smt_solver);
    return static_cast<int>(arguments ? run_command(*arguments) : Status::success);
  } catch (const InputError& error) {
    print_remark("error", error.what());
  } catch (const OutputError& error) {
    print_remark("error", error.what());
  } catch (const std::bad_alloc&) {
    print_remark("error", "out of memory");
  } catch (const std::exception& error) {
    print_remark("internal error", error.what());
  } catch (...) {
    print_remark("internal error", "an exception of unknown type");
  }
  return static_cast<int>(Status::error);
}

}  // namespace edmc::cli
