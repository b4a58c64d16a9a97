// Every answer rests on the checker, so it must refuse each kind of false witness.
#include "qcn/witness.hpp"

#include "generators/hidden_solution.hpp"
#include "qcn/error.hpp"
#include "qcn/timeline.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

TEST_CASE("The checker counts weights, loops, and empty and universal relations", "[qcn]") {
  const Relation before = Relation::of(allen::before);
  Network network{"", allen_calculus(), 2};
  network.constraints = {
      {0, 1, before, false, 1},      {1, 0, before, false, 2},
      {0, 0, before, false, 4},      {1, 1, before | Relation::of(allen::equals), false, 8},
      {0, 1, Relation(), false, 16}, {0, 1, network.calculus->universal(), false, 32}};
  const Recount counted = recount(network, Timeline{{0, 1}, {2, 3}});
  REQUIRE(counted.cost == 2 + 4 + 16);
  REQUIRE(counted.violated.front().holds == allen::after);
  REQUIRE_FALSE(counted.breaks_hard);
  network.constraints[1].hard = true;
  REQUIRE(recount(network, Timeline{{0, 1}, {2, 3}}).breaks_hard);
  REQUIRE_THROWS_AS(recount(network, Timeline{{0, 1}, {2, 2}}), BadWitness);
  REQUIRE_THROWS_AS(recount(network, Timeline{{0, 1}}), BadWitness);
}

TEST_CASE("The checker rejects each kind of false scenario", "[qcn]") {
  const Network network{"", point_calculus(), 4, {{0, 1, Relation::of(point::less)}}};
  const auto fault = [&](const Scenario& scenario, const char* text) {
    REQUIRE_THROWS_WITH(recount(network, scenario), has_text(text));
  };
  constexpr Base less = point::less;
  REQUIRE(recount(network, Scenario{{1, 0, point::greater}}).cost == 0);
  fault({{0, 1, less}, {1, 2, less}, {2, 3, less}, {3, 0, less}}, "not chordal");
  fault({{0, 1, less}, {1, 2, less}, {2, 0, less}}, "contradict");
  fault({{0, 1, less}, {1, 0, less}}, "twice");
  fault({{1, 2, less}}, "no relation between 0 and 1");
  fault({{0, 4, less}}, "does not fit");
  fault({{0, 1, 3}}, "does not fit");
  REQUIRE_THROWS_AS(recount(network, Timeline(4, {0, 1})), BadWitness);
}

TEST_CASE("Intervals from a scenario have its relations", "[qcn]") {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    const Timeline hidden = random_timeline(7, random);
    Scenario scenario;
    for (int i = 0; i < 12; ++i) {
      const Variable a = random.below(7U);
      const Variable b = random.below(7U);
      scenario.push_back({a, b, allen::between(hidden[a], hidden[b])});
    }
    const Timeline timeline = timeline_of(7, scenario);
    for (const ScenarioEdge& edge : scenario)
      REQUIRE(allen::between(timeline[edge.from], timeline[edge.to]) == edge.base);
  }
  REQUIRE_THROWS_AS(timeline_of(2, {{0, 1, allen::meets}, {1, 0, allen::meets}}), BadWitness);
}

TEST_CASE("Costs print exactly, and weights that could overflow are refused", "[qcn]") {
  REQUIRE(format_cost(250, 3) == "0.25");
  REQUIRE(format_cost(1000, 2) == "10");
  REQUIRE(format_cost(0, 6) == "0");
  Network network{"", point_calculus(), 2, {{0, 1, Relation(), false, Cost{1} << 61}}};
  REQUIRE_NOTHROW(validate(network));
  network.constraints.push_back({0, 1, Relation(), true});
  REQUIRE_THROWS_AS(validate(network), UserError);
}

}  // namespace
}  // namespace maxqcn
