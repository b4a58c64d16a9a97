// The kept constraints are assumed in an order that changes little, so that each SAT call reuses the last
// one's work.
#include "solvers/hitting_set/drop_search.hpp"

#include <algorithm>
#include <numeric>

#include "sat/encodings/best_encoding.hpp"

namespace maxqcn {
namespace {

std::vector<Cost> weights_of(const SatSolver& solver) {
  std::vector<Cost> weights;
  for (const SoftLiteral& soft : solver.softs()) weights.push_back(soft.weight);
  return weights;
}

}  // namespace

DropSearch::DropSearch(const Encoding& encoding, Search& search, Bounds& bounds)
    : encoding_(encoding),
      search_(search),
      bounds_(bounds),
      solver_(encoding.load(search)),
      dropped_(weights_of(*solver_)),
      order_(solver_->softs().size()),
      to_beat_(encoding.problem().objective().hard_weight) {
  std::iota(order_.begin(), order_.end(), 0);
}

// A pair's terms are nested, and those that an answer violates come first.
void DropSearch::take_up_best_answer() {
  if (!bounds_.answered() || bounds_.upper() >= to_beat_) return;
  const Objective& objective = encoding_.problem().objective();
  const Graph& graph = encoding_.problem().graph();
  const Bases relations = objective.relations_in(*bounds_.witness());
  std::vector<Cost> unpaid(graph.edges().size());
  for (std::size_t index = 0; index < relations.size(); ++index) {
    const PairCost& pair = objective.pairs[index];
    unpaid[*graph.find(pair.edge.from, pair.edge.to)] = pair.of(relations[index]);
  }
  for (HittingSet::Element element = 0; element < order_.size(); ++element) {
    const SoftLiteral& soft = solver_->softs()[element];
    Cost& left = unpaid[*graph.find(soft.edge.from, soft.edge.to)];
    dropped_.set_chosen(element, left > 0);
    left -= std::min(left, soft.weight);
  }
  to_beat_ = bounds_.upper();
}

void DropSearch::try_choice(Work conflicts) {
  std::vector<Literal> kept;
  for (const HittingSet::Element element : order_) {
    if (!dropped_.chosen(element)) kept.push_back(solver_->softs()[element].literal);
  }
  const SatAnswer answer = solver_->solve(kept, conflicts);
  if (answer == SatAnswer::satisfiable) to_beat_ = encoding_.offer_model(*solver_, bounds_);
  if (answer != SatAnswer::unsatisfiable) return;
  // The troublemakers go last, so that the solver keeps what it has worked out from the rest.
  const auto core = std::stable_partition(order_.begin(), order_.end(), [&](HittingSet::Element element) {
    return dropped_.chosen(element) || !solver_->failed(solver_->softs()[element].literal);
  });
  if (core == order_.end()) return bounds_.prove(bounds_.upper());
  // On a tie the first is dropped. Let that be the one that failed, since the others hold together so far.
  dropped_.add_set({order_.rbegin(), std::make_reverse_iterator(core)});
}

void DropSearch::run(Effort effort) {
  constexpr Effort effort_of_conflict = 50'000;
  constexpr Work least_conflicts = 30;
  const Cost constant = encoding_.problem().objective().constant;
  for (const Effort start = search_.effort(); !bounds_.closed() && search_.effort() - start < effort;) {
    search_.spend();
    search_.exert(dropped_.effort_of_step());
    while (constant + dropped_.weight() >= to_beat_) dropped_.release();
    if (dropped_.hits_all()) {
      try_choice(std::max(least_conflicts, effort / effort_of_conflict));
    } else {
      dropped_.choose(search_.random());
    }
  }
}

Solver hitting_set_solver() {
  Solver solver{"hitting-set",
                "local search over which constraints to drop; any calculus",
                "step or conflict",
                {},
                [](const Options&, Search& search) {
                  const ChordalProblem problem(search.objective(), Triangulation::fill_in, search.poller());
                  problem.offer(search.bounds(), problem.cost(problem.all_equal()), problem.all_equal());
                  const auto encoding = best_encoding(problem, search.poller());
                  encoding->require_room(search.poller());
                  DropSearch(*encoding, search, search.bounds()).run(~Effort{0});
                }};
  solver.path_revision = 3;
  return solver;
}

}  // namespace maxqcn
