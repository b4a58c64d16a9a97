#include "api/access.hpp"
#include "formats/answer.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

Solution::Status public_status(Status status) {
  switch (status) {
    case Status::optimal: return Solution::Status::optimal;
    case Status::feasible: return Solution::Status::feasible;
    case Status::infeasible: return Solution::Status::infeasible;
    case Status::unknown: break;
  }
  return Solution::Status::unknown;
}

Arrangement arrangement_of(const Witness& witness, const Calculus& calculus) {
  Arrangement arrangement;
  if (const auto* timeline = std::get_if<Timeline>(&witness)) {
    for (const auto [start, end] : *timeline) arrangement.intervals.push_back({start, end});
  } else {
    for (const auto [from, to, base] : *edges_of(witness))
      arrangement.scenario.push_back({from, to, calculus.name_of(base)});
  }
  return arrangement;
}

}  // namespace

Solution solve(const Problem& problem, const Settings& settings) {
  const Network& network = LibraryAccess::network_of(problem);
  Budget budget;
  budget.seconds = settings.seconds;
  budget.work = settings.work;
  budget.interrupt = settings.interrupt;
  budget.spare_threads = [&] { return std::max(settings.threads, 1U) - 1; };
  const Result result = solve(network, SolverSpec(settings.solver), budget, settings.seed);

  Solution solution;
  solution.status = public_status(result.status);
  solution.lower_bound = cost_value(result.lower_bound, network.decimals);
  solution.seconds = result.seconds;
  solution.work = result.work;
  if (!result.witness) return solution;
  solution.cost = cost_value(result.cost, network.decimals);
  solution.arrangement = arrangement_of(*result.witness, *network.calculus);
  for (const auto& [constraint, holds] : result.violated)
    solution.violated.push_back({constraint, network.calculus->name_of(holds)});
  return solution;
}

}  // namespace maxqcn
