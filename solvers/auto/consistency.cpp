#include "solvers/auto/consistency.hpp"

#include "search/horn_search.hpp"
#include "solvers/auto/auto.hpp"

namespace maxqcn {

Result decide_consistency(Network network, const Budget& budget) {
  for (Constraint& constraint : network.constraints) constraint.hard = true;
  validate(network);
  return Search(network, budget, default_seed).conduct([&](Search& search) {
    // Backtracking settles most networks sooner than a SAT solver can be loaded.
    constexpr Variable most_variables = 1000;
    constexpr Work most_decisions = 200'000;
    if (network.size <= most_variables && network.calculus->closure_decides()) {
      const ChordalProblem problem(search.objective(), Triangulation::maximum_cardinality, search.poller());
      HornSearch(problem, search, search.bounds()).run(most_decisions);
    }
    solve_automatically(search);
  });
}

}  // namespace maxqcn
