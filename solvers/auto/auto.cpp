// Chooses how to take the network apart. docs/auto.md follows the steps.
#include "solvers/auto/auto.hpp"

#include <algorithm>
#include <utility>

#include "solvers/auto/decomposition.hpp"
#include "solvers/auto/descent.hpp"
#include "solvers/auto/far_links.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {
namespace {

std::size_t largest_of(const Knots& knots) {
  std::size_t largest = 0;
  for (const std::vector<EdgeId>& knot : knots) largest = std::max(largest, knot.size());
  return largest;
}

// What is left without the far links gives a lower bound, and nearly always a good answer.
void solve_near_links(Search& search, std::size_t largest_knot, std::size_t reach) {
  const std::vector<EdgeId> far = far_links(search.objective(), reach, search.poller());
  if (far.empty()) return;
  Objective near = search.objective();
  Cost left_out = 0;
  for (const EdgeId pair : far) {
    for (const Term& term : std::exchange(near.pairs[pair].terms, {})) left_out += term.weight;
  }
  Knots knots = find_knots(near, search.poller());
  if (2 * largest_of(knots) > largest_knot) return;
  solve_relaxed_parts(search, std::move(near), std::move(knots), left_out);
  descend(search);
}

}  // namespace

void solve_automatically(Search& search, const AutoThresholds& thresholds) {
  const Objective& objective = search.objective();
  std::optional<Knots> knots;
  if (objective.calculus->kind() == CalculusKind::allen && objective.size >= thresholds.intervals_for_knots) {
    // Setting up takes a while, and a limit may come first.
    search.bounds().offer(objective.cost_if_all_equal(), [&] { return all_equal(objective.size); });
    if (is_mostly_convex(objective)) knots = find_knots(objective, search.poller());
  }
  if (const std::size_t largest = knots ? largest_of(*knots) : 0;
      largest >= thresholds.knot_for_far_links && knots) {
    solve_near_links(search, largest, thresholds.detour_reach);
    if (100 * largest > auto_tuning::most_knotted_percent * objective.pairs.size()) knots.reset();
  }
  solve_parts(search, std::move(knots));
}

Solver auto_solver() {
  return {"auto",
          "the default: local search finds answers and SAT proves them least",
          "move or conflict",
          {},
          [](const Options&, Search& search) { solve_automatically(search); }};
}

}  // namespace maxqcn
