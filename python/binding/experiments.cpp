// Solvers written in Python, the command line that runs them, and the results that it stores.
#include <sys/prctl.h>

#include <csignal>
#include <stdexcept>

#include "binding.hpp"

namespace maxqcn::python {
namespace {

// The library keeps its solvers until after Python has ended, so it must own no Python object. The module
// owns them.
constexpr const char* functions_by_name = "_solver_functions";

/// Python code can keep this after its solver has returned, when the run itself is gone.
struct RunHandle {
  SolverRun* run = nullptr;

  SolverRun* operator->() const {
    if (run == nullptr) throw std::runtime_error("this run is over");
    return run;
  }
};

void run_function(const std::string& name, SolverRun& run) {
  const nb::gil_scoped_acquire held;
  const nb::object handle = nb::cast(RunHandle{&run});
  const std::unique_ptr<RunHandle, void (*)(RunHandle*)> ended(nb::inst_ptr<RunHandle>(handle),
                                                               [](RunHandle* over) { over->run = nullptr; });
  nb::module_::import_("maxqcn._core").attr(functions_by_name)[name.c_str()](handle);
}

void register_function(const std::string& name, const std::string& summary,
                       const std::map<std::string, std::string>& options, const std::string& fingerprint,
                       const nb::callable& function) {
  register_solver(
      {name, summary, [name](SolverRun& run) { run_function(name, run); }, options, fingerprint, true});
  nb::module_::import_("maxqcn._core").attr(functions_by_name)[name.c_str()] = function;
}

// Only ever called in a fork that was made for it.
int be_the_program(const std::vector<std::string>& words) {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  std::vector<const char*> arguments;
  arguments.reserve(words.size());
  for (const std::string& word : words) arguments.push_back(word.c_str());
  const nb::gil_scoped_release released;
  return run_command_line(static_cast<int>(arguments.size()), arguments.data());
}

nb::tuple results_of(const std::string& folder, const std::string& experiment, const std::string& profile) {
  Warnings warnings;
  nb::list columns;
  for (const ResultsColumn& column : read_results(folder, experiment, profile, &warnings))
    columns.append(nb::make_tuple(column.name, column.texts, column.numbers));
  return nb::make_tuple(columns, warnings);
}

}  // namespace

void bind_experiments(nb::module_& module) {
  nb::class_<RunHandle>(module, "SolverRun")
      .def("problem", [](const RunHandle& run) { return SharedProblem(run->problem()); })
      .def("option", [](const RunHandle& run, const std::string& name) { return run->option(name); })
      .def("step", [](const RunHandle& run) { return run->step(); })
      .def("random", [](const RunHandle& run, std::uint64_t count) { return run->random(count); })
      .def("offer", [](const RunHandle& run, nb::handle arrangement) {
        return run->offer(arrangement_of(arrangement));
      });
  module.attr(functions_by_name) = nb::dict();
  module.def("register_solver", register_function);
  module.def("run_command_line", be_the_program);
  module.def("read_results", results_of);
}

}  // namespace maxqcn::python
