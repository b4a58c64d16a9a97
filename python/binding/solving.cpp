// The calls that search, and those that take a solution. Each that lets go of the GIL first takes its own
// share of the problem, which no other thread can then change.
#include <nanobind/ndarray.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "interrupts.hpp"

namespace maxqcn::python {
namespace {

using Interrupt = const std::atomic<bool>*;
using Limits = std::tuple<std::optional<double>, std::optional<std::uint64_t>, unsigned, std::uint64_t>;
using SolutionFields =
    std::tuple<std::string, std::optional<double>, double, nb::object, nb::object, double, std::uint64_t>;
using ScoreTable = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

constexpr std::array<std::pair<Solution::Status, std::string_view>, 4> status_names{
    {{Solution::Status::optimal, "optimal"},
     {Solution::Status::feasible, "feasible"},
     {Solution::Status::infeasible, "infeasible"},
     {Solution::Status::unknown, "unknown"}}};

std::string status_name(Solution::Status status) {
  return std::string(
      std::ranges::find_if(status_names, [&](const auto& entry) { return entry.first == status; })->second);
}

Settings settings_of(const Limits& limits, Interrupt interrupt) {
  Settings settings;
  std::tie(settings.seconds, settings.work, settings.threads, settings.seed) = limits;
  settings.interrupt = interrupt;
  return settings;
}

nb::tuple fields_of(const Solution& solution) {
  nb::list violated;
  nb::list intervals;
  nb::list scenario;
  for (const auto& [constraint, holds] : solution.violated)
    violated.append(nb::make_tuple(constraint, holds));
  for (const auto [start, end] : solution.arrangement.intervals) intervals.append(nb::make_tuple(start, end));
  for (const auto& [from, to, relation] : solution.arrangement.scenario)
    scenario.append(nb::make_tuple(from, to, relation));
  return nb::make_tuple(status_name(solution.status), solution.cost, solution.lower_bound, violated,
                        nb::make_tuple(intervals, scenario), solution.seconds, solution.work);
}

Solution solution_of(const SolutionFields& fields) {
  const auto& [name, cost, lower_bound, violated, arrangement, seconds, work] = fields;
  Solution solution{Solution::Status::unknown,   cost,    lower_bound, {},
                    arrangement_of(arrangement), seconds, work};
  for (const auto& [status, known] : status_names) {
    if (known == name) solution.status = status;
  }
  for (const nb::handle each : violated)
    solution.violated.push_back({nb::cast<std::size_t>(each[0]), nb::cast<std::string>(each[1])});
  return solution;
}

nb::object fields_of(const std::optional<Reasons::Conflict>& conflict) {
  if (!conflict) return nb::none();
  return nb::make_tuple(conflict->constraints, conflict->minimal);
}

nb::tuple solve_problem(const SharedProblem& problem, const std::string& solver, const Limits& limits,
                        nb::handle on_progress) {
  return fields_of(interruptibly([&, own = problem](Interrupt interrupt) {
    Settings settings = settings_of(limits, interrupt);
    settings.solver = solver;
    if (!on_progress.is_none()) {
      settings.on_progress = [&](const Settings::Progress& progress) {
        const nb::gil_scoped_acquire held;
        return nb::cast<bool>(on_progress(progress.seconds, progress.cost, progress.lower_bound));
      };
    }
    return solve(*own, settings);
  }));
}

nb::tuple explain_solution(const SharedProblem& problem, const SolutionFields& fields, const Limits& limits) {
  const Reasons reasons =
      interruptibly([&, own = problem, solution = solution_of(fields)](Interrupt interrupt) {
        return explain(*own, solution, settings_of(limits, interrupt));
      });
  nb::list dropped;
  for (const Reasons::Dropped& each : reasons.dropped)
    dropped.append(nb::make_tuple(each.constraint, fields_of(each.conflict), each.could_be_kept,
                                  each.another_repair_keeps_it));
  return nb::make_tuple(dropped, fields_of(reasons.hard_conflict), reasons.text);
}

std::optional<bool> check_problem(const SharedProblem& problem, const Limits& limits) {
  const Consistency found = interruptibly(
      [&, own = problem](Interrupt interrupt) { return check(*own, settings_of(limits, interrupt)); });
  if (found == Consistency::unknown) return std::nullopt;
  return found == Consistency::consistent;
}

std::optional<SharedProblem> close_problem(const SharedProblem& problem) {
  return interruptibly([own = problem](Interrupt interrupt) -> std::optional<SharedProblem> {
    std::optional<Problem> closed = closure(*own, interrupt);
    if (!closed) return std::nullopt;
    SharedProblem shared{Problem()};
    shared.to_change().swap(*closed);
    return shared;
  });
}

nb::tuple repaired_file(const std::string& path, const std::vector<SolutionFields>& fields, bool relabel,
                        const ReadingFields& reading) {
  std::vector<Solution> solutions(fields.size());
  std::ranges::transform(fields, solutions.begin(), solution_of);
  Warnings warnings;
  const std::string bytes =
      repair_file(path, solutions, relabel ? Repair::relabel : Repair::drop, reading_of(reading), &warnings);
  return nb::make_tuple(nb::bytes(bytes.data(), bytes.size()), warnings);
}

nb::tuple decode_scores(std::vector<std::pair<std::size_t, std::size_t>> pairs, const ScoreTable& table,
                        std::vector<std::string> labels, std::string scheme, const Limits& limits) {
  const Scores scores{
      std::move(labels), std::move(pairs), {table.data(), table.data() + table.size()}, std::move(scheme)};
  Warnings warnings;
  const Decoding found = interruptibly(
      [&](Interrupt interrupt) { return decode(scores, settings_of(limits, interrupt), &warnings); });
  return nb::make_tuple(status_name(found.status), found.labels, found.score, found.upper_bound, found.scheme,
                        warnings);
}

}  // namespace

Arrangement arrangement_of(nb::handle fields) {
  std::pair<std::vector<std::pair<std::int64_t, std::int64_t>>,
            std::vector<std::tuple<std::size_t, std::size_t, std::string>>>
      lists;
  if (!nb::try_cast(fields, lists))
    throw std::runtime_error(
        "an arrangement is a list of (start, end) in whole numbers, or of (from, to, relation) with "
        "variables' numbers");
  Arrangement arrangement;
  for (const auto& [start, end] : lists.first) arrangement.intervals.push_back({start, end});
  for (auto& [from, to, relation] : lists.second)
    arrangement.scenario.push_back({from, to, std::move(relation)});
  return arrangement;
}

void bind_solving(nb::module_& module) {
  module.def("solve", solve_problem, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("cost_of", [](const SharedProblem& problem, nb::handle arrangement) {
    return cost_of(*problem, arrangement_of(arrangement));
  });
  module.def("describe", [](const SharedProblem& problem, const SolutionFields& fields) {
    return describe(*problem, solution_of(fields));
  });
  module.def("picture", [](const SharedProblem& problem, const SolutionFields& fields) {
    return picture(*problem, solution_of(fields));
  });
  module.def("explain", explain_solution);
  module.def("check", check_problem);
  module.def("closure", close_problem);
  module.def("repair", [](const SharedProblem& problem, const SolutionFields& fields, bool relabel) {
    return SharedProblem(repair(*problem, solution_of(fields), relabel ? Repair::relabel : Repair::drop));
  });
  module.def("repair_file", repaired_file);
  module.def("decode", decode_scores);
}

}  // namespace maxqcn::python
