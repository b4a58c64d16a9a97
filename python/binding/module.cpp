// The module's entry, and the rule that what a caller can mend is a ValueError.
#include <cstring>
#include <stdexcept>

#include "binding.hpp"

namespace maxqcn::python {
namespace {

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const std::runtime_error& error) {
    // A message can quote a file's name, which need not be UTF-8.
    const nb::object message = nb::steal(
        PyUnicode_DecodeUTF8(error.what(), static_cast<Py_ssize_t>(std::strlen(error.what())), "replace"));
    PyErr_SetObject(PyExc_ValueError, message.ptr());
  }
}

}  // namespace
}  // namespace maxqcn::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): the macro declares the parameter.
NB_MODULE(_core, module) {
  using namespace maxqcn::python;
  nb::register_exception_translator(translate);
  module.attr("__version__") = MAXQCN_VERSION;
  bind_problems(module);
  bind_solving(module);
  bind_experiments(module);
}
