#include "bindings.hpp"
#include "program.hpp"

namespace edmc::python {
namespace {

void save_certificate(const Certificate& certificate, const nb::bytes& path) {
  const std::string name = bytes_text(path);
  const nb::gil_scoped_release released;
  OutputFile file(name);
  file.write(certificate.to_json());
  file.commit();
}

void bind_certificate(nb::module_& module) {
  nb::class_<Certificate>(module, "Certificate")
      .def("to_json", &Certificate::to_json, nb::call_guard<nb::gil_scoped_release>())
      .def("save", save_certificate)
      .def_prop_ro("squared", &Certificate::squared);
  module.def("parse_certificate", &Certificate::from_json, nb::call_guard<nb::gil_scoped_release>());
  module.def("read_certificate", [](const nb::bytes& path, const Run& run) {
    return run([path = bytes_text(path)](const RunOptions& options) { return read_certificate(path, options); });
  });
}

int run_program(const std::vector<nb::bytes>& words, const nb::bytes& smt_solver) {
  std::vector<std::string> texts;
  for (const nb::bytes& word : words) texts.push_back(bytes_text(word));
  return cli::run_program(texts, bytes_text(smt_solver));
}

/// Tracebacks and pickles name it as a member of the package, not of this module.
template <typename Exception>
void bind_exception(nb::module_& module, const char* name, nb::handle base, const char* doc) {
  const nb::exception<Exception> type(module, name, base);
  type.attr("__module__") = "edmc";
  type.attr("__doc__") = doc;
}

void bind_all(nb::module_& module) {
  module.attr("version") = version;
  bind_exception<InputError>(module, "InputError", PyExc_ValueError, "Bad input or options.");
  bind_exception<OutputError>(module, "OutputError", PyExc_OSError, "A file could not be written.");
  bind_exception<Stopped>(module, "Stopped", PyExc_TimeoutError, "The time limit passed before there was a result.");
  nb::class_<Run>(module, "Run")
      .def(nb::init<std::optional<double>, unsigned, std::uint64_t>(), nb::arg().none(), nb::arg(), nb::arg());
  module.def("run_program", run_program);
  bind_certificate(module);
  bind_problem(module);
  bind_operations(module);
}

}  // namespace
}  // namespace edmc::python

NB_MODULE(_core, module) {             // NOLINT(performance-unnecessary-value-param)
  nanobind::set_leak_warnings(false);  // Results that live until the interpreter ends are no leak.
  edmc::python::bind_all(module);
}
