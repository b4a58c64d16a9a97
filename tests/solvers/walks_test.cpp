// The annealer's walks and the greedy builders: each arrangement is consistent, and costs what a recount
// says.
#include "solvers/anneal/tuning.hpp"
#include "solvers/anneal/walk.hpp"
#include "solvers/auto/greedy/greedy.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

void require_cost(const Network& network, const Objective& objective, const Witness& witness, Cost cost) {
  const Recount counted = recount(network, witness);
  REQUIRE(counted.breaks_hard == (cost >= objective.hard_weight));
  REQUIRE((counted.breaks_hard || counted.cost == cost));
}

TEST_CASE("Every walk's running cost equals a recount", "[solvers]") {
  Random random(51);
  const Budget budget;
  const Odds hot(1000, annealing::best_odds / 2);
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (int round = 0; round < 20; ++round) {
      CAPTURE(calculus->name(), round);
      const Network network = (round % 2 == 0 ? narrow_network : messy_network)(calculus, 9, 30, random);
      Search search(network, budget, static_cast<Seed>(round));
      const Objective& objective = search.objective();
      const ChordalProblem problem(objective, Triangulation::fill_in);
      const auto own = calculus->kind() == CalculusKind::allen   ? interval_walk
                       : calculus->kind() == CalculusKind::point ? point_walk
                                                                 : region_walk;
      const std::array walks{own(objective, search), scenario_walk(problem, search)};
      for (std::size_t turn = 0; turn < 4; ++turn) {
        Walk& walk = *walks[turn % 2];
        const Walk& other = *walks[1 - turn % 2];
        walk.reset(other.witness());
        REQUIRE(walk.cost() == other.cost());
        for (int move = 0; move < 60; ++move) {
          walk.move(random.below(walk.sites()), hot);
          if (move % 4 == 0) require_cost(network, objective, walk.witness(), walk.cost());
        }
      }
    }
  }
}

TEST_CASE("A greedy draft is consistent, and keeps all of a consistent network of base relations",
          "[solvers]") {
  Random random(52);
  const Budget budget;
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (std::size_t round = 0; round < 24; ++round) {
      CAPTURE(calculus->name(), round);
      const bool planted = round % 2 == 0;
      const Variable size = round % 4 < 2 ? 12 : 40;  // Either side of where peeling starts.
      const Network network = planted ? generated("S(" + std::to_string(size) + ",6,1)", round, calculus)
                                      : narrow_network(calculus, size, 3 * size, random);
      Search search(network, budget, round);
      Bounds bounds(search.objective());
      Greedy greedy(search.objective(), nullptr, search, bounds);
      greedy.make_first_draft();
      for (int draft = 0; draft < 2; ++draft) {
        require_cost(network, search.objective(), greedy.latest().witness, greedy.latest().cost);
        REQUIRE((!planted || greedy.latest().cost == 0));
        greedy.grant(wishes_of(search.objective()));
      }
    }
  }
}

}  // namespace
}  // namespace maxqcn
