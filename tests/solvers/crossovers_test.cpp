// Each of EAMQ's crossovers makes the child that the paper describes.
#include "solvers/eamq/crossovers.hpp"

#include <bit>

#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

struct Family {
  explicit Family(Network of) : network(std::move(of)) {}

  Bases child(std::string_view name, const Bases& one, const Bases& other,
              Completion completion = Completion::constraints) {
    builder.restart();
    Bases bases = std::ranges::find(crossovers(), name, &Crossover::name)
                      ->cross({problem, builder, random, one, other, completion})
                      .value();
    REQUIRE(recount(network, scenario_on(problem.graph(), bases)).cost == problem.cost(bases));
    return bases;
  }

  // With the variables of `mask` from the first parent and the rest from the second: the cost of the two
  // projections, or nothing if `bases` does not have them.
  std::optional<Cost> inherited(unsigned mask, const Bases* bases) const {
    Cost cost = 0;
    for (EdgeId e = 0; e < problem.edges(); ++e) {
      const unsigned sides =
          (mask >> problem.graph().edges()[e].from & 1U) + (mask >> problem.graph().edges()[e].to & 1U);
      if (sides == 1) continue;
      const Base base = (sides == 2 ? first : second)[e];
      if (bases != nullptr && (*bases)[e] != base) return std::nullopt;
      cost += problem.pair(e).of(base);
    }
    return cost;
  }

  Network network;
  Objective objective = objective_of(network);
  ChordalProblem problem{objective, Triangulation::fill_in};
  Random random{checksum(network)};
  ScenarioBuilder builder{problem, random, {}};
  Bases first = builder.greedy_scenario(), second = builder.random_scenario();
};

TEST_CASE("Every crossover's children are consistent", "[papers]") {
  for (std::size_t index = 0; index < 30; ++index) {
    Family family(generated("A(8,6,3)", index, built_in_calculi()[index % 3]));
    for (const Crossover& crossover : crossovers()) family.child(crossover.name, family.first, family.second);
  }
}

TEST_CASE("crossVarsA joins two halves, crossVarsB the cheaper way round, and crossVarsC keeps what is sound",
          "[papers]") {
  for (std::size_t index = 0; index < 60; ++index) {
    Family family(generated("A(8,6,3)", index, built_in_calculi()[index % 3]));
    const Bases a = family.child("vars-a", family.first, family.second);
    const Bases b = family.child("vars-b", family.first, family.second);
    bool a_has_halves = false;
    bool b_has_cheaper_halves = false;
    for (unsigned mask = 0; mask < 256; ++mask) {
      if (std::popcount(mask) != 4) continue;
      a_has_halves = a_has_halves || family.inherited(mask, &a);
      const auto cost = family.inherited(mask, &b);
      b_has_cheaper_halves = b_has_cheaper_halves || (cost && cost <= family.inherited(~mask, nullptr));
    }
    REQUIRE(a_has_halves);
    REQUIRE(b_has_cheaper_halves);

    unsigned sound = 255;
    for (const Violation& violation :
         recount(family.network, scenario_on(family.problem.graph(), family.first)).violated) {
      const Constraint& c = family.network.constraints[violation.constraint];
      sound &= ~(1U << c.from | 1U << c.to);
    }
    const Bases c = family.child("vars-c", family.first, family.second);
    REQUIRE(family.inherited(sound, &c));
  }
}

TEST_CASE("crossCons prefers the constraint, then a parent", "[papers]") {
  for (const char* name : {"cons-a", "cons-b"}) {
    for (std::size_t index = 0; index < 20; ++index) {
      // On a tree no choice limits another, so each edge shows the rule alone.
      Family tree(generated("BA(12,1)", index));
      const Bases one = tree.builder.random_scenario();
      const Bases child = tree.child(name, one, tree.second);
      for (EdgeId e = 0; e < tree.problem.edges(); ++e) {
        const Relation wanted = tree.problem.wanted(e);
        REQUIRE(preferring(wanted, relation_of(one[e], tree.second[e])).contains(child[e]));
      }
      // Where nothing is wanted, two equal parents have themselves as their child.
      Family dense(generated("A(8,6,3)", index));
      REQUIRE(dense.problem.cost(dense.child(name, dense.first, dense.second)) > 0);
      for (PairCost& pair : dense.objective.pairs) pair.terms.clear();
      dense.problem = ChordalProblem(dense.objective, Triangulation::fill_in);
      dense.network.constraints.clear();
      REQUIRE(dense.child(name, dense.second, dense.second) == dense.second);
    }
  }
}

TEST_CASE("crossVars by its prose prefers a parent between the two parts, and by its pseudo-code does not",
          "[papers]") {
  for (const char* name : {"vars-a", "vars-b"}) {
    for (std::size_t index = 0; index < 10; ++index) {
      Family tree(generated("BA(30,1)", index));
      REQUIRE(tree.problem.cost(tree.first) == 0);
      REQUIRE(tree.child(name, tree.first, tree.first, Completion::parents) == tree.first);
      REQUIRE(tree.child(name, tree.first, tree.first) != tree.first);
    }
  }
}

TEST_CASE("crossConsB puts off the edges that can no longer be satisfied", "[papers]") {
  // Fixing a lost edge early can only cost others their constraints, so B's children are cheaper on average.
  Cost advantage = 0;
  for (std::size_t index = 0; index < 5; ++index) {
    Family family(generated("A(14,13,3)", index));
    for (int i = 0; i < 200; ++i) {
      advantage += family.problem.cost(family.child("cons-a", family.second, family.second)) -
                   family.problem.cost(family.child("cons-b", family.second, family.second));
    }
  }
  REQUIRE(advantage > 500);
}

}  // namespace
}  // namespace maxqcn
