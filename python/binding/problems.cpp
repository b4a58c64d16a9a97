// Problems: making, reading, writing and looking into them.
#include "binding.hpp"

namespace maxqcn::python {
namespace {

std::string text_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

/// Calls `make(warnings)` without the GIL.
template <class Make>
std::pair<std::vector<SharedProblem>, Warnings> made(const Make& make) {
  const nb::gil_scoped_release released;
  Warnings warnings;
  std::vector<SharedProblem> shared;
  for (Problem& problem : make(&warnings)) shared.emplace_back(Problem()).to_change().swap(problem);
  return {std::move(shared), std::move(warnings)};
}

nb::class_<SharedProblem> problem_class(nb::module_& module) {
  return nb::class_<SharedProblem>(module, "Problem")
      .def("__init__", [](SharedProblem* self, const std::string& calculus,
                          const std::string& labels) { new (self) SharedProblem(Problem(calculus, labels)); })
      .def("copy", [](const SharedProblem& self) { return self; })
      .def("name", [](const SharedProblem& self) { return self->name(); })
      .def("calculus", [](const SharedProblem& self) { return self->calculus(); })
      .def("labels", [](const SharedProblem& self) { return self->labels(); })
      .def("variable_count", [](const SharedProblem& self) { return self->variable_count(); })
      .def("constraint_count", [](const SharedProblem& self) { return self->constraint_count(); })
      .def("variable", [](const SharedProblem& self, std::size_t number) { return self->variable(number); })
      .def("constraint",
           [](const SharedProblem& self, std::size_t number) {
             const Problem::Constraint c = self->constraint(number);
             return nb::make_tuple(c.from, c.to, c.relations, c.hard, c.weight, c.origin);
           })
      .def("describe", [](const SharedProblem& self, std::size_t number) { return describe(*self, number); })
      .def("write",
           [](const SharedProblem& self, const std::string& format) {
             Warnings warnings;
             const std::string text = self->write(format, &warnings);
             return nb::make_tuple(text, warnings);
           })
      .def("save", [](const SharedProblem& self) {
        const std::string saved = self->save();
        return nb::bytes(saved.data(), saved.size());
      });
}

}  // namespace

Problem::Reading reading_of(const ReadingFields& fields) {
  const auto& [format, calculus, labels, dates] = fields;
  return {format, calculus, labels, dates};
}

void bind_problems(nb::module_& module) {
  nb::class_<SharedProblem> problem = problem_class(module);
  bind_columns(module, problem);
  module.def("load", [](const nb::bytes& bytes) { return SharedProblem(Problem::load(text_of(bytes))); });
  module.def("read", [](const std::string& path, const ReadingFields& reading) {
    return made([&](Warnings* warnings) { return Problem::read(path, reading_of(reading), warnings); });
  });
  module.def("parse", [](const nb::bytes& bytes, const std::string& name, const ReadingFields& reading) {
    std::string text = text_of(bytes);
    return made([&](Warnings* warnings) {
      return Problem::parse(std::move(text), name, reading_of(reading), warnings);
    });
  });
  module.def("generate", [](const std::string& model, std::size_t count, std::uint64_t seed,
                            const std::string& calculus) {
    return made([&](Warnings* /*none*/) { return Problem::generate(model, count, seed, calculus); }).first;
  });
  module.def("label_schemes", [] {
    nb::list schemes;
    for (const LabelScheme& scheme : label_schemes())
      schemes.append(nb::make_tuple(scheme.name, scheme.summary, scheme.calculus, scheme.labels));
    return schemes;
  });
}

}  // namespace maxqcn::python
