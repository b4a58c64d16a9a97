// A whole solver, to copy. docs/extending.md says how to register it.
#pragma once

#include "search/scenario_builder.hpp"
#include "search/solver.hpp"

namespace maxqcn {

inline void run_greedy(const Options& options, Search& search) {
  const ChordalProblem problem = tabled_problem(options, search);
  ScenarioBuilder builder(problem, search.random(), search.poller());
  for (;;) {
    search.spend();  // Leaves the loop when the budget is spent.
    const Bases scenario = builder.greedy_scenario();
    problem.offer(search.bounds(), problem.cost(scenario), scenario);
  }
}

inline Solver greedy_solver() {
  return {"greedy", "the best of many greedy scenarios", "scenario", {triangulation_option()}, run_greedy};
}

}  // namespace maxqcn
