#include "solvers/consistency.hpp"

#include "qcn/closure.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {

Result decide_consistency(Network network, const Budget& budget) {
  for (Constraint& constraint : network.constraints) constraint.hard = true;
  validate(network);
  const SolverSpec spec("auto");
  return Search(network, budget, default_seed).conduct([&](Search& search) {
    // Closure refutes most inconsistent networks sooner than a SAT solver can be loaded.
    constexpr Variable most_closed = 1000;
    if (network.size <= most_closed) {
      Closure closure(*network.calculus, network.size);
      closure.set_poll(search.poller());
      if (!close_network(network, closure)) search.bounds().prove(search.bounds().upper());
    }
    spec.solver().run(spec.options(), search);
  });
}

}  // namespace maxqcn
