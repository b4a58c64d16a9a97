// Every constraint is made hard, so any answer is a yes and a proof that there is none is a no.
#include "solvers/auto/consistency.hpp"

#include "search/horn_search.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {

Result decide_consistency(Network network, const Budget& budget) {
  for (Constraint& constraint : network.constraints) constraint.hard = true;
  validate(network);
  return Search(network, budget, default_seed).conduct([&](Search& search) {
    if (network.size <= auto_tuning::most_checked_by_backtracking && network.calculus->closure_decides()) {
      const ChordalProblem problem(search.objective(), Triangulation::maximum_cardinality, search.poller());
      HornSearch(problem, search, search.bounds()).run(auto_tuning::most_checking_decisions);
    }
    solve_automatically(search);
  });
}

}  // namespace maxqcn
