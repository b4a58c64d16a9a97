// Chooses how to take the network apart. docs/auto.md follows the steps.
#include "solvers/auto/auto.hpp"

#include <algorithm>
#include <utility>

#include "qcn/predicates.hpp"
#include "search/moves/region_model.hpp"
#include "solvers/auto/block_solver.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {
namespace {

// A link that is not convex is always in a knot, so where most are, or where most pairs are linked, all are
// in one.
bool may_have_many_knots(const Objective& objective) {
  const std::size_t all_pairs = std::size_t{objective.size} * (objective.size - 1) / 2;
  if (!objective.calculus->closure_decides() ||
      objective.pairs.size() * auto_tuning::least_pairs_for_each_link > all_pairs)
    return false;
  return is_mostly_convex(objective);
}

std::optional<Knots> useful_knots(const Objective& objective, Search& search) {
  if (!may_have_many_knots(objective)) return std::nullopt;
  std::optional<Knots> knots = find_knots(objective, search.poller());
  const auto is_nearly_all = [&](const std::vector<EdgeId>& knot) {
    return 100 * knot.size() > auto_tuning::most_knotted_percent * objective.pairs.size();
  };
  if (knots && std::ranges::any_of(*knots, is_nearly_all)) knots.reset();
  return knots;
}

// An answer to have in hand, since setting up takes a while and a limit may come first.
void offer_all_equal(Search& search) {
  const Objective& objective = search.objective();
  if (!objective.calculus->closure_decides()) return;
  search.bounds().offer(objective.cost_if_all_equal(), [&]() -> Witness {
    if (objective.calculus->kind() == CalculusKind::allen) return all_equal(objective.size);
    return objective.sparse_scenario(Bases(objective.pairs.size(), objective.calculus->identity()));
  });
}

// Regions can be apart, touch or overlap in any pattern, so long as none is a part of another. On most maps
// that is a far better answer than all equal, and it needs no search.
void offer_without_parts(Search& search) {
  const Objective& objective = search.objective();
  const Calculus& calculus = *objective.calculus;
  if (!is_about_regions(calculus.kind()) || objective.pairs.size() <= auto_tuning::most_quickly_drafted_pairs)
    return;
  Bases flat;
  for (const Base base : flat_relations(calculus)) flat.push_back(base);
  Bases relations;
  relations.reserve(objective.pairs.size());
  for (const PairCost& pair : objective.pairs)
    relations.push_back(std::ranges::min(flat, {}, [&](Base base) { return pair.of(base); }));
  search.bounds().offer(objective.cost_of(relations),
                        [&]() -> Witness { return objective.sparse_scenario(relations); });
}

}  // namespace

void solve_automatically(Search& search, const StartProofs& start_proofs) {
  const Objective& objective = search.objective();
  offer_all_equal(search);
  offer_without_parts(search);
  if (objective.calculus->has_patchwork())
    return solve_parts(search, useful_knots(objective, search), start_proofs);
  BlockSolver(objective, search, search.bounds()).solve();
}

Solver auto_solver() {
  Solver solver{"auto",
                "the default: local search finds answers, and a relaxation and SAT prove them least",
                "step of one of its searches",
                {},
                [](const Options&, Search& search) { solve_automatically(search); }};
  solver.path_revision = 3;
  return solver;
}

}  // namespace maxqcn
