// What the parts of the module maxqcn._core share. They see only the public header. Its structures cross to
// Python as tuples, and the package's Python code gives those their names, types and docstrings.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <maxqcn/maxqcn.hpp>

namespace maxqcn::python {

namespace nb = nanobind;

using Warnings = std::vector<std::string>;

/// A problem that is copied only when it is changed while shared. So a solution can keep the problem that it
/// answers, and one thread can add to a problem that another is solving. Copy and change it only under the
/// GIL.
class SharedProblem {
 public:
  explicit SharedProblem(Problem problem) : problem_(std::make_shared<Problem>()) { problem_->swap(problem); }

  const Problem& operator*() const { return *problem_; }
  const Problem* operator->() const { return problem_.get(); }
  Problem& to_change() {
    if (problem_.use_count() > 1) problem_ = std::make_shared<Problem>(*problem_);
    return *problem_;
  }

 private:
  std::shared_ptr<Problem> problem_;
};

using ReadingFields = std::tuple<std::string, std::string, std::string, bool>;
Problem::Reading reading_of(const ReadingFields& fields);

/// From (intervals, scenario). Throws if they are not of the right types.
Arrangement arrangement_of(nb::handle fields);

void bind_problems(nb::module_& module);
void bind_columns(nb::module_& module, nb::class_<SharedProblem>& problem);
void bind_solving(nb::module_& module);
void bind_experiments(nb::module_& module);

}  // namespace maxqcn::python
