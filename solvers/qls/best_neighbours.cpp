// Each variable is explored under the best change found so far. A tabu neighbour is known by its hash, and
// one of the ties is kept by reservoir sampling, so no scenario is ever built for a neighbour that is not
// chosen.
#include "solvers/qls/best_neighbours.hpp"

#include <algorithm>
#include <numeric>

#include "qcn/text.hpp"

namespace maxqcn {

void TabuList::clear() {
  hashes_.clear();
  scenarios_.clear();
}

void TabuList::add(const Bases& scenario) {
  if (hashes_.insert(hash(scenario)).second) scenarios_.push_back(scenario);
}

std::uint64_t TabuList::key(EdgeId edge, Base base) {
  return mix(std::uint64_t{edge} * limits::base_relations + base);
}

std::uint64_t TabuList::hash(const Bases& scenario) {
  std::uint64_t hash = 0;
  for (EdgeId edge = 0; edge < scenario.size(); ++edge) hash ^= key(edge, scenario[edge]);
  return hash;
}

void visit_best_neighbours(const ChordalProblem& problem, Neighbourhood& neighbourhood, const TabuList& tabu,
                           std::span<const std::int64_t> history, std::size_t most_ties,
                           const std::function<void(const Placement&)>& report) {
  const Bases& scenario = neighbourhood.scenario();
  const std::uint64_t own_hash = TabuList::hash(scenario);
  Change best{Change::unbounded, Change::unbounded};
  std::size_t ties = 0;
  const Neighbourhood::Visit visit = [&](const Placement& placement) {
    std::uint64_t hash = own_hash;
    std::size_t slot = 0;
    for (const auto& [other, edge] : problem.graph().neighbours(placement.variable)) {
      const Base base = placement.bases[slot++];
      if (base != scenario[edge]) hash ^= TabuList::key(edge, base) ^ TabuList::key(edge, scenario[edge]);
    }
    if (hash != own_hash && !tabu.contains(hash)) {
      ties = placement.change < best ? 1 : ties + 1;
      best = placement.change;
      report(placement);
    }
    const Change strictly_better{best.cost, best.history - 1};
    return ties < most_ties ? best : strictly_better;
  };
  // The variables that can save the most go first, and their bound spares most of the rest.
  std::vector<Variable> order(problem.graph().size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](Variable v) { return neighbourhood.cost_at(v); });
  for (const Variable v : order) {
    ties = 0;
    neighbourhood.explore(v, best, history, visit);
  }
}

std::optional<Placement> select_neighbour(const ChordalProblem& problem, Neighbourhood& neighbourhood,
                                          const TabuList& tabu, std::span<const std::int64_t> history,
                                          Random& random) {
  std::optional<Placement> chosen;
  std::size_t seen = 0;
  visit_best_neighbours(problem, neighbourhood, tabu, history, sampled_ties, [&](const Placement& placement) {
    seen = chosen && placement.change == chosen->change ? seen + 1 : 1;
    if (random.below(seen) == 0) chosen = placement;
  });
  return chosen;
}

}  // namespace maxqcn
