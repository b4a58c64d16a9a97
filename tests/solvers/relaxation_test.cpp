// The relaxation by itself, since in `auto` another search could close the gap before a false bound showed.
#include <cmath>

#include "solvers/auto/relaxation/ascent.hpp"
#include "solvers/auto/relaxation/base_two.hpp"
#include "solvers/auto/relaxation/branching.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

std::vector<CalculusPtr> relaxed_calculi() {
  return {allen_calculus(), rcc8_calculus(), rcc5_calculus(), point_calculus(), branching_time()};
}

void require_contradiction(const Relaxation& relaxation, std::size_t cut) {
  Network members{"", relaxation.objective().calculus, relaxation.objective().size};
  for (const auto [edge, relation] : relaxation.members(cut)) {
    const auto [from, to] = relaxation.graph().edges()[edge];
    members.constraints.push_back({from, to, relation & relaxation.domain(edge)});
  }
  Closure closure(*members.calculus, members.size);
  REQUIRE_FALSE(close_network(members, closure));
}

// Bounds that are not the search's own are never capped by a better answer from elsewhere.
struct Relaxed {
  Budget budget;
  Search search;
  Bounds bounds;
  ChordalProblem problem;
  Greedy greedy;

  explicit Relaxed(const Network& network)
      : search(network, budget, 1),
        bounds(search.objective()),
        problem(search.objective(), Triangulation::complete),
        greedy(search.objective(), &problem, search, bounds) {
    greedy.make_first_draft();
  }
};

TEST_CASE("The relaxation's bound never passes brute force, and mostly meets it", "[brute-force]") {
  Random random(41);
  for (const CalculusPtr& calculus : relaxed_calculi()) {
    int needed = 0;
    int met = 0;
    for (int round = 0; round < 150; ++round) {
      const Variable size = round % 10 == 0 ? 5 : most_brute_forced;
      Network network = narrow_network(calculus, size, 3 * size, random);
      for (Constraint& c : network.constraints) {
        if (round % 7 == 0) c.weight = (Cost{1} << random.below(54U)) + random.below<Cost>(3);
      }
      CAPTURE(calculus->name(), round);
      Relaxed run(network);
      const Objective& objective = run.search.objective();
      if (objective.constant >= objective.hard_weight) continue;
      const Cost least = brute_force(network).value_or(objective.hard_weight);
      const bool cycles = calculus->closure_decides() && round % 2 == 0;
      Ascent ascent(objective, cycles ? objective.graph() : run.problem.graph(), cycles, run.greedy,
                    run.search, run.bounds);
      for (int rounds = 0; rounds < 25; ++rounds) ascent.play_round();
      REQUIRE(std::min(ascent.best_bound(), objective.hard_weight) <= least);
      for (std::size_t cut = 0; cut < ascent.relaxation().cuts(); ++cut)
        require_contradiction(ascent.relaxation(), cut);
      needed += least > objective.constant ? 1 : 0;
      met += least > objective.constant && ascent.best_bound() >= least ? 1 : 0;
    }
    REQUIRE(needed > 20);
    REQUIRE(2 * met > needed);
  }
}

TEST_CASE("Cuts along long cycles are contradictions, and their bound is true", "[brute-force]") {
  Random random(42);
  for (const CalculusPtr& calculus : built_in_calculi()) {
    std::size_t long_cuts = 0;
    for (int round = 0; round < 30; ++round) {
      const Network network = narrow_network(calculus, 16, 45, random);
      CAPTURE(calculus->name(), round);
      const Result exact = solved(network, "maxsat:encoding=order,search=core");
      if (!exact.witness) continue;
      Relaxed run(network);
      Ascent ascent(run.search.objective(), run.search.objective().graph(), true, run.greedy, run.search,
                    run.bounds);
      for (int rounds = 0; rounds < 10; ++rounds) ascent.play_round();
      REQUIRE(ascent.best_bound() <= exact.cost);
      for (std::size_t cut = 0; cut < ascent.relaxation().cuts(); ++cut) {
        require_contradiction(ascent.relaxation(), cut);
        long_cuts += ascent.relaxation().members(cut).size() > 3 ? 1U : 0U;
      }
    }
    REQUIRE(long_cuts > 10);
  }
}

TEST_CASE("Branching on the relaxation alone reaches the optimum", "[brute-force]") {
  Random random(43);
  for (const CalculusPtr& calculus : relaxed_calculi()) {
    int branched = 0;
    for (int round = 0; round < 40; ++round) {
      const bool small = round % 4 != 0;
      const Network network = small ? messy_network(calculus, most_brute_forced, 12, random)
                                    : narrow_network(calculus, 7, 25, random);
      CAPTURE(calculus->name(), round);
      const Result exact = solved(network, "maxsat:search=core");
      const Budget budget;
      const Result result = Search(network, budget, 1).conduct([&](Search& search) {
        const ChordalProblem problem(search.objective(), Triangulation::complete);
        // The builder offers to bounds of its own, so every answer is a leaf of the tree.
        Bounds unheard(search.objective());
        Greedy greedy(search.objective(), &problem, search, unheard);
        Branching branching(Relaxation(search.objective(), problem.graph(), search), greedy, search,
                            search.bounds());
        for (++branched;;) branching.step();
      });
      REQUIRE(result.status == exact.status);
      REQUIRE(result.cost == (small ? brute_force(network).value_or(0) : exact.cost));
    }
    REQUIRE(branched > 20);
  }
}

TEST_CASE("Powers and logarithms by arithmetic agree with the library's", "[solvers]") {
  for (int step = 0; step < 500; ++step) {
    const double x = 0.37 * step;
    REQUIRE(std::abs(base_two::half_to_the(x) / std::exp2(-x) - 1) < 1e-7);
    REQUIRE(std::abs(base_two::log(std::exp2(x - 90)) - (x - 90)) < 1e-7);
  }
}

}  // namespace
}  // namespace maxqcn
