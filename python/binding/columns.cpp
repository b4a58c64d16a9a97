// Constraints from Python's values. A million rows must take under a second, so their texts cross as views of
// Python's own strings, which the lists keep alive.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <memory_resource>
#include <stdexcept>
#include <unordered_map>

#include "binding.hpp"

namespace maxqcn::python {
namespace {

[[noreturn]] void refuse(const char* what, nb::handle value, const char* why) {
  throw std::runtime_error(std::string("the ") + what + " " + nb::repr(value).c_str() + " " + why);
}

std::string_view view_of(nb::handle text) {
  Py_ssize_t size = 0;
  const char* bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (bytes == nullptr) throw nb::python_error();
  return {bytes, static_cast<std::size_t>(size)};
}

/// Variables' names as text. It keeps the digits of those that are numbers.
class Names {
 public:
  std::string_view operator()(nb::handle value) {
    if (PyUnicode_Check(value.ptr())) return view_of(value);
    // A float is no name: it is how NumPy and pandas hold a missing one, and 1.0 would differ from 1.
    if (PyBool_Check(value.ptr()) || PyIndex_Check(value.ptr()) == 0)
      refuse("variable", value, "is neither text nor a whole number");
    std::int64_t number = 0;
    if (!nb::try_cast(value, number)) return kept(view_of(nb::str(nb::int_(value))));
    std::array<char, std::numeric_limits<std::int64_t>::digits10 + 2>
        digits{};  // With a sign and a last digit.
    return kept({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr});
  }

 private:
  std::string_view kept(std::string_view text) {
    char* copy = static_cast<char*>(memory_.allocate(text.size(), alignof(char)));
    return {copy, text.copy(copy, text.size())};
  }

  std::pmr::monotonic_buffer_resource memory_;
};

std::string_view relations_of(nb::handle value) {
  if (!PyUnicode_Check(value.ptr())) refuse("relation", value, "is not text; join alternatives with '|'");
  return view_of(value);
}

double weight_of(nb::handle value) {
  if (nb::isinstance<nb::str>(value) && value.attr("lower")().equal(nb::str("hard")))
    return std::numeric_limits<double>::infinity();
  double weight = 0;
  if (!nb::try_cast(value, weight)) refuse("weight", value, "is neither a number nor 'hard'");
  return weight;
}

template <class Visit>
void for_each_row(std::size_t count, const Visit& visit) {
  for (std::size_t row = 0; row < count; ++row) {
    try {
      visit(row);
    } catch (const std::runtime_error& error) {
      throw std::runtime_error("row " + std::to_string(row) + ": " + error.what());
    }
  }
}

// Returns the least weight above 0, for the caller to warn of if it has been rounded away.
double add_all(SharedProblem& problem, const nb::list& from, const nb::list& relations, const nb::list& to,
               const std::optional<nb::list>& weights) {
  Names name_of;
  std::vector<Problem::Row> rows;
  rows.reserve(from.size());
  for_each_row(from.size(), [&](std::size_t row) {
    rows.push_back({name_of(from[row]), relations_of(relations[row]), name_of(to[row]),
                    weights ? weight_of((*weights)[row]) : 1});
  });
  problem.to_change().add_all(rows);
  double least = 1;
  for (const Problem::Row& row : rows) least = row.weight > 0 ? std::min(least, row.weight) : least;
  return least;
}

std::size_t add(SharedProblem& problem, nb::handle from, nb::handle relations, nb::handle to,
                nb::handle weight) {
  Names name_of;
  const std::string first(name_of(from));
  const std::string between(relations_of(relations));
  const std::string second(name_of(to));
  const double value = weight_of(weight);
  if (std::isinf(value) && value > 0) return problem.to_change().require(first, between, second);
  return problem.to_change().add(first, between, second, value);
}

std::vector<std::pair<std::size_t, std::size_t>> numbered(const nb::list& from, const nb::list& to) {
  Names name_of;
  std::unordered_map<std::string_view, std::size_t> numbers;
  const auto number = [&](nb::handle value) {
    return numbers.try_emplace(name_of(value), numbers.size()).first->second;
  };
  std::vector<std::pair<std::size_t, std::size_t>> pairs(from.size());
  for_each_row(pairs.size(), [&](std::size_t row) { pairs[row] = {number(from[row]), number(to[row])}; });
  return pairs;
}

}  // namespace

void bind_columns(nb::module_& module, nb::class_<SharedProblem>& problem) {
  problem.def("add", add, nb::arg().none(), nb::arg().none(), nb::arg().none(), nb::arg().none());
  problem.def("add_all", add_all, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("numbered", numbered);
}

}  // namespace maxqcn::python
