// What makes a scenario on fewer than all pairs a witness: the patchwork property, and for sparse ones the
// chain rules.
#include "qcn/patchwork.hpp"

#include "qcn/closure.hpp"
#include "qcn/derivation.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn {
namespace {

// Points that are equal or not, in a world of just two.
CalculusPtr two_colours() {
  CalculusDefinition definition;
  definition.name = "colours";
  definition.bases = {{"same", "same", 0, {}}, {"other", "other", 1, {}}};
  definition.composition = {Relation::of(0), Relation::of(1), Relation::of(1), Relation::of(0)};
  return std::make_shared<const Calculus>(definition);
}

TEST_CASE("The patchwork property is read off a composition table", "[qcn]") {
  for (const CalculusPtr& calculus : built_in_calculi()) {
    CAPTURE(calculus->name());
    REQUIRE(as_if_from_file(*calculus)->has_patchwork());
  }
  REQUIRE(two_colours()->has_patchwork());
  REQUIRE_FALSE(branching_time()->has_patchwork());
}

TEST_CASE("A sparse scenario is accepted just when closure on all pairs accepts it", "[qcn]") {
  Random random(31);
  for (const CalculusPtr& calculus : built_in_calculi()) {
    int accepted = 0;
    constexpr int rounds = 600;
    for (int round = 0; round < rounds; ++round) {
      CAPTURE(calculus->name(), round);
      Network network = generated("S(10,4,1)", static_cast<std::size_t>(round), calculus);
      for (Constraint& c : network.constraints) {
        if (random.chance(0.1)) c.relation = Relation::of(random.pick(calculus->universal()));
      }
      SparseScenario sparse;
      for (const Constraint& c : network.constraints)
        sparse.edges.push_back({c.from, c.to, c.relation.first()});
      Closure closure(*calculus, network.size);
      if (!close_network(network, closure)) {
        REQUIRE_THROWS_AS(recount(network, sparse), BadWitness);
        continue;
      }
      ++accepted;
      REQUIRE(recount(network, sparse).cost == 0);
      REQUIRE(recount(network, extended_to(complete_graph(network.size), *calculus, sparse)).cost == 0);
      const Graph chordal = greedy_fill_in(objective_of(network).graph());
      REQUIRE(extended_to_chordal(chordal, *calculus, sparse) == extended_to(chordal, *calculus, sparse));
    }
    REQUIRE(accepted > rounds / 10);
    REQUIRE(accepted < rounds - rounds / 10);
  }
}

}  // namespace
}  // namespace maxqcn
