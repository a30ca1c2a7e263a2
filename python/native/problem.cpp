#include <fmt/core.h>

#include "bindings.hpp"
#include "io/frames.hpp"
#include "model/text.hpp"
#include "report/names.hpp"

namespace edmc::python {
namespace {

template <typename Value>
using Column = nb::ndarray<const Value, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using Ends = nb::ndarray<const Index, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;

/// Calls store(k, number) for each of `values`: an array of float64 or int64, or a list of texts.
template <typename Store>
void convert_numbers(const Problem& problem, nb::handle values, Store store) {
  const auto convert_all = [&](const auto* first, std::size_t count, auto convert) {
    const nb::gil_scoped_release released;
    if (count != problem.distances.size()) throw InputError("there has to be one value for each pair");
    for (std::size_t k = 0; k < count; ++k) {
      try {
        store(k, convert(first[k]));
      } catch (const InputError& error) {
        const Distance& distance = problem.distances[k];
        throw InputError(fmt::format("{}: {}", pair_text(problem, distance.a, distance.b), error.what()));
      }
    }
  };
  if (Column<double> floats; nb::try_cast(values, floats, false)) {
    convert_all(floats.data(), floats.size(), Number::from_double);
  } else if (Column<std::int64_t> integers; nb::try_cast(values, integers, false)) {
    convert_all(integers.data(), integers.size(), [](std::int64_t value) { return Number(value); });
  } else {
    const auto texts = nb::cast<std::vector<std::string>>(values);
    convert_all(texts.data(), texts.size(), Number::parse);
  }
}

Problem make_problem(std::vector<std::string> labels, const Ends& ends, nb::handle values, bool squared,
                     double float_precision) {
  Problem problem{.labels = std::move(labels), .squared = squared, .float_precision = float_precision};
  problem.distances.resize(ends.shape(0));
  for (std::size_t k = 0; k < ends.shape(0); ++k) {
    if (std::max(ends(k, 0), ends(k, 1)) >= problem.labels.size())
      throw InputError("a pair names a point that has no label");
    problem.distances[k].a = ends(k, 0), problem.distances[k].b = ends(k, 1);
  }
  convert_numbers(problem, values, [&](std::size_t k, Number value) { problem.distances[k].value = std::move(value); });
  return problem;
}

void set_upper(Problem& problem, nb::handle values) {
  problem.upper.resize(problem.distances.size());
  convert_numbers(problem, values, [&](std::size_t k, Number value) { problem.upper[k] = std::move(value); });
}

void add_anchor(Problem& problem, const std::string& label, const std::vector<std::string>& coordinates) {
  Anchor& anchor = problem.anchors.emplace_back(Anchor{.label = label});
  try {
    for (const std::string& text : coordinates) anchor.coordinates.push_back(Number::parse(text));
  } catch (const InputError& error) {
    throw InputError(fmt::format("anchor {}: {}", printable(label), error.what()));
  }
}

nb::list labels_of(const Problem& problem) {
  nb::list labels;
  for (const std::string& label : problem.labels) {
    PyObject* text = PyUnicode_DecodeUTF8(label.data(), static_cast<Py_ssize_t>(label.size()), "surrogateescape");
    if (text == nullptr) throw nb::python_error();
    labels.append(nb::steal(text));
  }
  return labels;
}

nb::object ends_of(const Problem& problem) {
  std::vector<Index> ends;
  ends.reserve(2 * problem.distances.size());
  for (const Distance& distance : problem.distances) ends.insert(ends.end(), {distance.a, distance.b});
  return to_array<Index>(ends, {problem.distances.size(), 2});
}

std::vector<std::string> values_of(const Problem& problem) {
  std::vector<std::string> texts;
  for (const Distance& distance : problem.distances) texts.push_back(distance.value.to_string());
  return texts;
}

std::optional<char> decimal_mark(const std::string& name) {
  return name.empty() ? std::nullopt : std::optional(decimal_names.parse(name, "decimal"));
}

void add_anchors_from_file(Problem& problem, const nb::bytes& path, const std::string& decimal, const Run& run) {
  problem.anchors = run([&, name = bytes_text(path)](const RunOptions& running) {
    return read_anchors(name, {.decimal = decimal_mark(decimal), .run = running});
  });
}

nb::tuple read(const nb::bytes& path, const std::string& format, const std::string& decimal,
               const std::vector<std::string>& missing, bool squared, const Run& run) {
  ReadOptions options{.format = format, .missing = missing, .decimal = decimal_mark(decimal), .squared = squared};
  Input input = run([&, name = bytes_text(path)](const RunOptions& running) {
    return options.run = running, read_problem(name, options);
  });
  return nb::make_tuple(std::move(input.problem), input.notes);
}

using NamesAndExamples = std::vector<std::pair<std::string, std::string>>;

std::vector<io::FrameColumn> frame_columns(const NamesAndExamples& columns) {
  std::vector<io::FrameColumn> converted;
  for (const auto& [name, example] : columns) converted.push_back({name, example});
  return converted;
}

nb::object edge_columns(const NamesAndExamples& columns, bool is_graph) {
  using io::Role;
  const std::optional<io::EdgeColumns> found = io::edge_columns(frame_columns(columns), is_graph);
  if (!found) return nb::none();
  nb::dict places;
  for (const auto& [name, role] : {std::pair{"from", Role::from},
                                   {"to", Role::to},
                                   {"distance", Role::distance},
                                   {"lower", Role::lower},
                                   {"upper", Role::upper},
                                   {"sd", Role::sd},
                                   {"unit", Role::unit},
                                   {"weight", Role::weight}}) {
    const auto place = std::ranges::find(found->roles, role);
    if (place != found->roles.end()) places[name] = place - found->roles.begin();
  }
  return nb::make_tuple(places, found->squared, found->notes);
}

nb::tuple anchor_columns(const NamesAndExamples& columns) {
  const io::AnchorColumns found = io::anchor_columns(frame_columns(columns));
  return nb::make_tuple(found.label, found.axes, found.unused);
}

}  // namespace

void bind_problem(nb::module_& module) {
  nb::class_<Problem>(module, "Problem")
      .def_ro("squared", &Problem::squared)
      .def("labels", labels_of)
      .def("ends", ends_of)
      .def("values", values_of)
      .def("set_upper", set_upper)
      .def("set_sd",
           [](Problem& problem, const Column<double>& sd) { problem.sd.assign(sd.data(), sd.data() + sd.size()); })
      .def("add_anchor", add_anchor)
      .def("read_anchors", add_anchors_from_file)
      .def("read_cover", [](const Problem& problem, const nb::bytes& path, const Run& run) {
        return run(
            [&, name = bytes_text(path)](const RunOptions& options) { return read_cover(name, problem, options); });
      });
  module.def("make_problem", make_problem);
  module.def("read_problem", read);
  module.def("edge_columns", edge_columns);
  module.def("anchor_columns", anchor_columns);
}

}  // namespace edmc::python
